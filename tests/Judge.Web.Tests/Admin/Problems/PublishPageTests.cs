using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Admin.Problems;

/// <summary>What the Publish tab says is what publishing does.</summary>
public sealed class PublishPageTests(SharedSite shared) : SiteTest(shared), IAsyncLifetime
{
    private const string Preview = "[formaction='?handler=Preview']";

    /// <summary>A testlib checker that accepts any output, but needs 0.3 s for an output of zero.</summary>
    private const string SlowOnZero = """
        long clock(void);
        fscanf(fopen(words[2], "r"), "%lld", &a);
        while (a == 0 && clock() < 300000);
        """;

    private Visitor admin = null!;
    private Problem problem = null!;

    private string Home => $"/admin/problems/{problem.Slug}";

    public async Task InitializeAsync() => admin = await Site.AdminAsync();

    public Task DisposeAsync()
    {
        admin.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public async Task Turning_the_ranking_of_raw_values_over_is_listed_and_offers_a_preview()
    {
        await AddScoredProblemAsync();
        await admin.SendAsync($"{Home}/judging", "#scoring", ("scoring", "Lower"));
        var page = await admin.GetAsync($"{Home}/publish");
        Assert.Equal(["Changed the better raw value from the higher to the lower."], page.TextsOf(".changes li"));
        Assert.True(page.Has(Preview));
    }

    [Fact]
    public async Task New_label_for_the_raw_value_rejudges_nothing_and_leaves_every_result_current()
    {
        await AddScoredProblemAsync();
        await admin.SendAsync($"{Home}/judging", "#scoring", ("label", "profit"));
        var page = await admin.GetAsync($"{Home}/publish");
        Assert.Contains("No submission's result changes.", page.TextOf(".release"));
        Assert.Equal(["Changed the name of the raw value from 'gain' to 'profit'."], page.TextsOf(".changes li"));

        await admin.SubmitAsync(page, "#publish");
        await admin.SendAsync(Home, "#settings", ("title", "Renamed too"));
        Assert.Contains("Published revision 3", (await admin.SendAsync($"{Home}/publish", "#publish")).Text);
        var judging = await Site.WithDbAsync(db =>
            db.Judgings.Where(row => row.Submission.ProblemId == problem.Id)
                .Select(row => new
                {
                    Then = row.Revision.JudgingKey,
                    Now = row.Submission.Problem.Revision!.JudgingKey,
                })
                .SingleAsync()
        );
        Assert.Equal(judging.Then, judging.Now);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task More_time_for_the_checker_rejudges_just_the_judge_errors(bool previews)
    {
        problem = await Site.AddProblemAsync(sum => WithSlowChecker(sum));
        var (sound, failed) = (await SubmitAsync(Seeding.RightSum), await SubmitAsync(PrintsZero));
        Assert.Equal((Verdict.AC, Verdict.JE), (sound.Verdict, failed.Verdict));

        await admin.SendAsync($"{Home}/judging", "#running", ("jury-time", "20"));
        var page = await admin.GetAsync($"{Home}/publish");
        Assert.DoesNotContain("No submission's result changes.", page.Text);
        Assert.Contains("rejudges 1 submission,", page.TextOf("#rejudges"));
        if (previews)
        {
            page = await PreviewAsync(page);
            Assert.Equal("1", page.TextOf("#preview-changes"));
        }

        await admin.SubmitAsync(page, previews ? "[name=apply]" : ".release .secondary");
        await Wait.UntilAsync(async () => (await Site.JudgedAsync(failed.SubmissionId)).Verdict == Verdict.AC);
        Assert.Equal(
            [sound.Id],
            await Site.WithDbAsync(db =>
                db.Judgings.Where(row => row.SubmissionId == sound.SubmissionId).Select(row => row.Id).ToListAsync()
            )
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Preview_does_not_promise_a_judge_error_as_a_result_and_is_outdated_by_more_time()
    {
        problem = await Site.AddProblemAsync(sum => sum with { Limits = WithSlowChecker(sum).Limits });
        var wrong = await SubmitAsync(PrintsZero);
        var checker = Editing.File("check.c", TryoutSteps.Sum(SlowOnZero));
        await admin.SendAsync($"{Home}/judging", "#checker", ("checker-source", checker));
        await Site.DraftAsync(problem.Slug);

        var page = await PreviewAsync(await admin.GetAsync($"{Home}/publish"));
        Assert.Equal("0", page.TextOf("#preview-changes"));
        Assert.Matches($"1 submission.*#{wrong.SubmissionId}.*The checker failed", page.TextOf("#preview-errors"));
        Assert.Contains("rejudges 1 submission", page.TextOf("#rejudges"));
        await using var tab = await BrowserTab.OpenAsync(Site, admin.User);
        await tab.Page.GotoAsync($"{Home}/publish");
        await tab.CheckAsync();

        await admin.SendAsync($"{Home}/judging", "#running", ("jury-time", "20"));
        Assert.Contains("that preview cannot be applied", (await admin.GetAsync($"{Home}/publish")).Text);
        await tab.Page.GotoAsync($"{Home}/publish");
        await tab.CheckAsync();
    }

    [Fact]
    public async Task Note_for_the_history_outlasts_a_preview_a_reload_and_a_discarded_preview()
    {
        problem = await Site.AddProblemAsync();
        await Site.AddSubmissionAsync(admin.User, problem);
        await admin.SendAsync($"{Home}/groups", "[name=down][value='1']");
        var page = await admin.SendAsync($"{Home}/publish", Preview, ("note", "Harder & first"));
        Assert.Equal("Harder & first", page.Find("[name=note]").GetAttribute("value"));

        page = await admin.SendAsync($"{Home}/publish", "[formaction='?handler=DiscardPreview']");
        Assert.False(page.Has("#preview"));
        await admin.SubmitAsync(await PreviewAsync(page), "[name=apply]");
        Assert.Equal("Harder & first", (await admin.GetAsync($"{Home}/history")).TextOf("#revision-2 > p"));
    }

    [Fact]
    public async Task Edits_that_undo_each_other_leave_nothing_to_publish()
    {
        problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Groups = [sum.Groups[0] with { Tests = ["small", "large"] }, sum.Groups[1]],
            }
        );
        await admin.SendAsync($"{Home}/tests", "#tests", ("do", "remove:1"), ("tests", "small"));
        await admin.SendAsync($"{Home}/tests", "#tests", ("do", "add:1"), ("tests", "small"));
        Assert.Contains("There is nothing to publish", (await admin.GetAsync($"{Home}/publish")).Text);
    }

    private static string PrintsZero => TryoutSteps.Sum("""puts("0");""");

    private ProblemDefinition WithSlowChecker(ProblemDefinition sum) =>
        sum with
        {
            Checker = new() { Kind = CheckerKind.Uploaded, Program = Site.Program("check", SlowOnZero) },
            Limits = new Limits { JuryTime = TimeSpan.FromSeconds(0.1) },
        };

    private async Task AddScoredProblemAsync()
    {
        problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Checker = new()
                {
                    Kind = CheckerKind.Uploaded,
                    Program = Site.Program("check", """fputs("points 5", stderr); return 7;"""),
                },
                Objective = new(Better.Higher, ObjectivePoints.Relative, "gain") { Reference = 7 },
            }
        );
        await Site.AddSubmissionAsync(admin.User, problem, result => result with { CaseObjectives = [5] });
    }

    private async Task<Judging> SubmitAsync(string source)
    {
        var page = await admin.SendAsync(
            $"/problems/{problem.Slug}",
            "form.editor",
            ("language", "c"),
            ("source", source)
        );
        return await Site.JudgedAsync(long.Parse(page.Path.Split('/')[^1]));
    }

    /// <returns>The page, loaded afresh once the preview has ended.</returns>
    private async Task<Reply> PreviewAsync(Reply page)
    {
        await admin.SubmitAsync(page, Preview);

        // The stream ends with the preview.
        await admin.GetAsync($"{Home}/publish?handler=Release");
        return await admin.GetAsync($"{Home}/publish");
    }
}
