using System.Net;
using Judge.Core;
using Judge.Core.Problems;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Tryouts;

[Trait("Speed", "Slow")]
public sealed class TrialRunTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Run_on_the_samples_shows_all_of_it_to_its_author_alone_and_counts_for_nothing()
    {
        using Visitor author = await Site.LearnerAsync(),
            stranger = await Site.LearnerAsync();
        var source = TryoutSteps.Sum("""printf("<b>%lld\n", a); fputs("<i>thinking", stderr);""");

        var page = await author.RunAsync($"/problems/{(await Site.AddProblemAsync()).Slug}", source);

        Assert.Equal("Wrong answer 0 of 1 sample passed. Nothing was submitted.", page.TextOf(".headline"));
        Assert.Equal(["1 2", "3", "<b>1"], page.TextsOf(".excerpt"));
        Assert.Equal("<i>thinking", page.TextOf("#run-0 .log"));
        Assert.Matches(@"^\d+ ms · [\d.]+ [KM]B$", page.TextOf(".usage"));
        Assert.Equal(source, page.Find("[name=source]").TextContent);
        var download = page.Find(".output a").GetAttribute("href")!;
        Assert.Equal("<b>1\n", (await author.GetAsync(download)).Body);
        Assert.False(await Site.WithDbAsync(db => db.Submissions.AnyAsync(row => row.UserId == author.User.Id)));
        foreach (var address in new[] { page.Path, $"{page.Path}?handler=Live", download })
        {
            Assert.Equal(HttpStatusCode.NotFound, await stranger.StatusOfAsync(address));
        }
    }

    [Fact]
    public async Task Own_input_is_checked_when_it_is_valid_and_runs_all_the_same_when_not()
    {
        using var author = await Site.LearnerAsync();
        var problem = $"/problems/{(await Site.AddHelpfulProblemAsync()).Slug}";

        var (pasted, invalid, unanswered) = (
            await author.RunAsync(problem, TryoutSteps.WrongOnTies, "5 5 \r\n\r\n"),
            await author.RunAsync(problem, TryoutSteps.WrongOnTies, "-5 1"),
            await author.RunAsync(problem, TryoutSteps.WrongOnTies, "666 1")
        );

        Assert.Equal(
            ("Wrong answer", "105", "10"),
            (pasted.TextOf(".headline .verdict"), pasted.TextOf(".output .excerpt"), pasted.TextOf(".answer .excerpt"))
        );
        Assert.Contains("a is negative", invalid.TextOf(".tryout .notice"));
        Assert.Equal(
            ("-4", false, "-5 1\n"),
            (
                invalid.TextOf(".output .excerpt"),
                invalid.Has(".verdict, .answer"),
                invalid.Find("[name=input]").TextContent
            )
        );
        Assert.Equal(("667", false), (unanswered.TextOf(".output .excerpt"), unanswered.Has(".verdict, .answer")));
        Assert.DoesNotContain("right.c", unanswered.Body);
        using var admin = await Site.AdminAsync();
        Assert.Contains("right.c", (await admin.GetAsync(unanswered.Path)).Text);
    }

    [Fact]
    public async Task Floods_of_output_leave_a_small_row_and_a_sample_that_times_out_ends_the_run()
    {
        using var author = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Limits = new() { Time = TimeSpan.FromMilliseconds(200) },
                Tests = [.. sum.Tests.Select(test => test with { IsSample = true })],
            }
        );
        var source = TryoutSteps.Sum(
            """while (a > 1); for (int i = 0; i < 20000; i++) puts("flood flood flood"), i % 10 || fputs("noise noise noise\n", stderr);"""
        );

        var page = await author.RunAsync($"/problems/{problem.Slug}", source);

        Assert.Equal(["WA", "TLE"], page.TextsOf("summary .verdict"));
        Assert.Contains("stopped after 2 of the 3 samples", page.Text);
        Assert.StartsWith("Download its first", page.TextOf("#run-0 .output a"));
        var stored = await Site.WithDbAsync(db =>
            db.Tryouts.Where(row => row.UserId == author.User.Id).Select(row => row.ReportJson!.Length).SingleAsync()
        );
        Assert.InRange(stored, 1000, (Bounds.RunOutput.Bytes + Bounds.RunStderr.Bytes) / 2);
    }

    [Fact]
    public async Task Interactive_samples_show_their_transcript_and_own_input_stands_in_for_the_interactor()
    {
        using var author = await Site.LearnerAsync();
        var talk = new JuryProgram(
            "talk",
            "c",
            [
                new ProgramFile(
                    "talk.c",
                    Site.AddBlob(
                        """
                        #include <stdio.h>
                        int main(void) { int sum; puts("20 22"); fflush(stdout); return scanf("%d", &sum) == 1 && sum == 42 ? 42 : 43; }
                        """
                    )
                ),
            ]
        );
        var problem =
            $"/problems/{(await Site.AddProblemAsync(sum => sum with { Interactor = new Interactor(talk, Protocol.Icpc) })).Slug}";

        var (samples, own) = (
            await author.RunAsync(problem, Seeding.RightSum),
            await author.RunAsync(problem, Seeding.RightSum, "3 4")
        );

        Assert.Equal(["20 22", "", "", "42"], samples.TextsOf(".transcript td"));
        Assert.StartsWith("Passed", samples.TextOf(".headline"));
        Assert.Equal(("7", false), (own.TextOf(".output .excerpt"), own.Has(".verdict")));
    }

    [Theory]
    [InlineData("", "1 2", "The source is empty")]
    [InlineData("int main() {}", "1\u00002", "binary data")]
    [InlineData("int main() {}", null, "The input is larger than")]
    public async Task Refused_run_comes_back_with_its_source_and_input(string source, string? input, string cause)
    {
        using var author = await Site.LearnerAsync();
        input ??= new string('7', (int)Bounds.OwnInput.Bytes + 1);

        var page = await author.StartRunAsync($"/problems/{(await Site.AddProblemAsync()).Slug}", source, input);

        Assert.Contains(cause, page.TextOf("[data-error]"));
        Assert.Equal(
            (source, input.Length),
            (page.Find("[name=source]").TextContent, page.Find("[name=input]").TextContent.Length)
        );
    }

    [Fact]
    public async Task Hidden_problem_cannot_be_run()
    {
        using var author = await Site.LearnerAsync();
        var hidden = await Site.AddProblemAsync(isPublic: false);

        var page = await author.PostAsync(
            "/submit?handler=Run",
            ("problem", hidden.Slug),
            ("language", "c"),
            ("source", Seeding.RightSum),
            ("run", "samples")
        );

        Assert.Contains("There is no problem", page.TextOf("[data-error]"));
    }
}
