using System.Net;
using System.Text;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Seeds;

/// <summary>The visualiser with no JavaScript, during a contest.</summary>
public sealed class VisualiserTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Program_runs_on_a_seed_and_another_case_is_drawn_without_a_run()
    {
        var (ana, page) = await OpenAsync();
        var run = await ana.SettledAsync(
            await DrawAsync(ana, page, "program", ("seed", " 5 "), ("source", SeededProblems.Costing(1)))
        );
        Assert.Equal(("100,000,010", "100000005 in case 1"), (run.TextOf("#drawn-value"), run.TextOf(".zoomable svg")));
        Assert.DoesNotContain("onload", run.Body);
        Assert.Equal("100000005 4\n", (await ana.GetAsync($"{run.Path}?handler=File&file=Input")).Body);

        var next = await ana.SettledAsync(
            await ana.SubmitAsync(run, "[data-step=Next]", ("source", "this is never compiled"))
        );
        Assert.Equal(
            ("100000005 in case 2", run.TextOf(".facts")),
            (next.TextOf(".zoomable svg"), next.TextOf(".facts"))
        );

        using var ben = await Site.LearnerAsync();
        Assert.Equal(HttpStatusCode.NotFound, await ben.StatusOfAsync(run.Path));
        var theft = await ben.PostAsync(
            "/submit?handler=Run",
            ("run", "draw-case:2"),
            ("drawn", run.Path.Split('/')[^1])
        );
        Assert.Contains("no longer kept", theft.Text);
        Assert.False(await Site.WithDbAsync(db => db.Submissions.AnyAsync(row => row.UserId == ana.User.Id)));
    }

    [Fact]
    public async Task Own_files_are_read_as_people_save_them_and_a_fault_is_named_as_text()
    {
        var (ana, page) = await OpenAsync();
        var saved = new Upload("in.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("7 8\r\n")]);
        var right = await ana.SettledAsync(
            await DrawAsync(ana, page, "output", ("drawn-input-file", saved), ("drawn-output", "20"))
        );
        Assert.Equal(("20", "7 in case 1"), (right.TextOf("#drawn-value"), right.TextOf(".zoomable svg")));

        var wrong = await ana.SettledAsync(
            await DrawAsync(ana, page, "output", ("drawn-input", "7 8"), ("drawn-output", "14"))
        );
        Assert.Equal("<b>too low</b>", wrong.TextOf(".reason"));
        var invalid = await ana.SettledAsync(
            await DrawAsync(ana, page, "output", ("drawn-input", "0 8"), ("drawn-output", "14"))
        );
        Assert.Contains("The input is not valid. a is too low", invalid.Text);
    }

    [Fact]
    public async Task Refusal_names_its_cause_and_keeps_what_was_typed()
    {
        var (ana, page) = await OpenAsync();
        var large = new Upload(
            "out.txt",
            Encoding.ASCII.GetBytes(new string('1', (int)Bounds.VisualisedFile.Bytes + 1))
        );
        foreach (
            var (field, value, cause) in new (string, object, string)[]
            {
                ("seed", "<i>", "A seed is a whole number"),
                ("seed", "", "Give a seed"),
                ("drawn-output-file", large, "The output is larger than 8 MB"),
                ("drawn-input-file", new Upload("in.bin", [0, 1, 2, 0, 0, 3, 0]), "The input"),
            }
        )
        {
            var refused = await DrawAsync(ana, page, "output", ("drawn-output", "typed"), (field, value));
            Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
            Assert.Contains(cause, refused.TextOf("[data-error]"));
            Assert.Equal("typed", refused.TextOf("[name=drawn-output]"));
        }
    }

    [Fact]
    public async Task Only_the_latest_large_run_is_kept()
    {
        var (ana, page) = await OpenAsync();
        var large = "20" + new string(' ', (int)Bounds.LargeRun.Bytes);
        List<string> paths = [];
        foreach (var output in new[] { "20", large, "1" + large })
        {
            paths.Add(
                (
                    await ana.SettledAsync(
                        await DrawAsync(ana, page, "output", ("drawn-input", "7 8"), ("drawn-output", output))
                    )
                ).Path
            );
        }

        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.NotFound, HttpStatusCode.OK],
            await Task.WhenAll(paths.Select(ana.StatusOfAsync))
        );
    }

    [Fact]
    public async Task Problem_with_no_raw_value_or_that_is_hidden_has_no_visualiser_and_no_inputs()
    {
        using var ana = await Site.LearnerAsync();
        var (exact, hidden) = (
            await Site.AddSeededProblemAsync(problem => problem with { Objective = null }),
            await Site.AddSeededProblemAsync()
        );
        await Site.WithDbAsync(db =>
            db.Problems.Where(row => row.Id == hidden.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPublic, false))
        );
        Assert.False((await ana.GetAsync($"/problems/{exact.Slug}")).Has("#visualiser"));
        foreach (var (problem, cause) in new[] { (exact, "has no visualiser"), (hidden, "There is no problem") })
        {
            var refused = await ana.PostAsync(
                "/submit?handler=Run",
                ("run", "draw-output"),
                ("problem", problem.Slug),
                ("seed", "1"),
                ("drawn-output", "1")
            );
            Assert.Contains(cause, refused.Text);
            Assert.Equal(
                HttpStatusCode.NotFound,
                (await ana.PostAsync($"/problems/{problem.Slug}/inputs?handler=Make")).Status
            );
        }
    }

    private static Task<Reply> DrawAsync(Visitor author, Reply page, string what, params (string, object?)[] fields) =>
        author.SubmitAsync(page, $"[value=draw-{what}]", [("language", "c"), .. fields]);

    private async Task<(Visitor Learner, Reply Page)> OpenAsync()
    {
        Problem problem = await Site.AddSeededProblemAsync();
        await AddContestAsync("challenge", [problem]);
        GoToMinute(1);
        var ana = await Site.LearnerAsync();
        return (ana, await ana.GetAsync($"{Url}/problems/{problem.Slug}"));
    }
}
