using System.Net;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Admin;

public class RejudgeTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task A_filter_rejudges_its_submissions_and_no_others_and_the_old_results_stay()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        var wronged = await Site.AddSubmissionAsync(admin.User, problem, Seeding.Failing("large"));
        var accepted = await Site.AddSubmissionAsync(admin.User, problem);
        var done = await admin.SubmitAsync(
            await admin.GetAsync($"/admin/rejudge?problem={problem.Slug}&verdict=WA"),
            "#rejudge"
        );
        Assert.Contains($"Queued 1 submission for a rejudge: problem {problem.Slug}, verdict WA.", done.Text);
        Assert.Equal([(Verdict.WA, 0), (Verdict.AC, 3)], await HistoryAsync(wronged));
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(wronged.Id)).Verdict);
        Assert.Single(await HistoryAsync(accepted));
    }

    [Fact]
    public async Task One_submission_that_is_not_run_afresh_runs_only_what_has_no_result()
    {
        using var admin = await Site.AdminAsync();
        var submission = await Site.AddSubmissionAsync(admin.User, await Site.AddProblemAsync(), result =>
            result.Test == "large" ? null : result
        );
        await admin.SubmitAsync(
            await admin.GetAsync($"/admin/rejudge?id={submission.Id}"),
            "#rejudge",
            ("afresh", null)
        );
        Assert.Equal((Verdict.AC, 1), (await HistoryAsync(submission))[1]);
        Assert.Equal(HttpStatusCode.BadRequest, (await admin.PostAsync("/admin/rejudge?id=12x")).Status);
    }

    [Fact]
    public async Task A_judge_error_is_on_the_overview_until_it_is_rejudged()
    {
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync();
        var submission = await Site.AddSubmissionAsync(
            admin.User,
            problem,
            result => result with { Verdict = Verdict.JE },
            (_, judging) => judging.Fault = "The <disk> is full."
        );
        var overview = await admin.GetAsync("/admin");
        Assert.Contains("The <disk> is full.", overview.TextOf($"#fault-{submission.Id}"));
        Assert.Equal("2", overview.TextOf("#workers"));

        Assert.False(
            (
                await admin.SubmitAsync(
                    await admin.GetAsync($"/admin/rejudge?faults=true&problem={problem.Slug}"),
                    "#rejudge"
                )
            ).Has($"#fault-{submission.Id}")
        );
        Assert.Equal(Verdict.AC, (await HistoryAsync(submission))[1].Verdict);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_office_pages_pass_axe_and_fit_a_phone()
    {
        var admin = await Site.AddUserAsync(isAdmin: true);
        var problem = await Site.AddProblemAsync();
        await Site.AddSubmissionAsync(
            await Site.AddUserAsync(),
            problem,
            result => result with { Verdict = Verdict.JE },
            (_, judging) => judging.Fault = "A file of test 'small' is missing."
        );
        await using var tab = await BrowserTab.OpenAsync(Site, admin);
        await tab.Page.GotoAsync("/admin/users/class");
        await tab.Page.FillAsync("textarea", "Mia Hart\nLeo Brandt\nIva Kos");
        await tab.CheckAsync();
        foreach (var (button, arrives) in new[] { ("Continue", "#create"), ("Create the accounts", ".slips") })
        {
            await tab.Button(button).ClickAsync();
            await tab.Expect(arrives).ToBeVisibleAsync();
            await tab.CheckAsync();
        }

        foreach (
            var address in new[]
            {
                "/admin",
                "/admin/users?q=a",
                $"/admin/rejudge?problem={problem.Slug}",
                "/admin/audit",
            }
        )
        {
            await tab.Page.GotoAsync(address);
            await tab.CheckAsync();
        }
    }

    /// <summary>Once all its judgings are done.</summary>
    private async Task<List<(Verdict? Verdict, int Runs)>> HistoryAsync(Submission submission)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (true)
        {
            var judgings = await Site.WithDbAsync(db =>
                db.Judgings.Where(row => row.SubmissionId == submission.Id).OrderBy(row => row.Id).ToListAsync()
            );
            if (judgings.TrueForAll(judging => judging.Status == JobStatus.Done))
            {
                return judgings.ConvertAll(judging => (judging.Verdict, judging.Runs));
            }

            await Task.Delay(50, patience.Token);
        }
    }
}
