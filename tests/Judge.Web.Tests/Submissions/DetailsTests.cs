using System.Net;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Submissions;

public sealed class DetailsTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Author_sees_groups_tests_warnings_log_and_source()
    {
        using var author = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync();
        var submission = await Site.AddSubmissionAsync(author.User, problem, Seeding.Failing("large"), (_, judging) =>
            (judging.CompileLog, judging.Warnings) = ("unused variable", ["Use %lld."])
        );

        var page = await author.GetAsync($"/submissions/{submission.Id}");
        var download = await author.GetAsync(page.Find("a[href$=Source]").GetAttribute("href")!);

        Assert.Equal("Wrong answer Failed on test large. Points40 / 100 Time20 ms Memory3 MB", page.TextOf("#outcome"));
        Assert.Equal(
            ["Samples Accepted", "Subtask 1 Accepted 40 / 40", "Subtask 2 Wrong answer 0 / 60"],
            page.TextsOf(".group-head")
        );
        Assert.Equal(
            ["sample AC 12 ms 3 MB Files", "small AC 20 ms 3 MB", "large WA 20 ms 3 MB"],
            page.TextsOf(".group tbody tr")
        );
        Assert.Equal(
            ("Use %lld.", "unused variable"),
            (page.TextOf(".notice.warning"), page.TextOf("#compiler-log pre"))
        );
        Assert.Equal((Seeding.RightSum, Seeding.RightSum), (page.Find("#source").TextContent, download.Body));
        Assert.Contains(
            $"{problem.Slug}-{submission.Id}.c",
            download.Header("Content-Disposition"),
            StringComparison.Ordinal
        );
        Assert.False(page.Has("[data-live], meta[http-equiv]"));
    }

    [Fact]
    public async Task Failed_sample_shows_its_files_with_the_first_difference_marked()
    {
        using var author = await Site.LearnerAsync();
        var submission = await Site.AddWrongOutputAsync(
            author.User,
            await Site.AddProblemAsync(),
            "\r\n  3 \r\n9\r\n",
            "Expected nothing more."
        );

        var page = await author.GetAsync($"/submissions/{submission.Id}");

        Assert.Equal(
            ("Expected nothing more.", "1 2"),
            (page.TextOf("#test-sample .reason"), page.TextOf("#test-sample .input .excerpt"))
        );
        Assert.Equal(["ends here", "9"], page.TextsOf("#test-sample mark"));
        foreach (
            var (file, content) in new[] { ("input", "1 2\n"), ("answer", "3\n"), ("output", "\r\n  3 \r\n9\r\n") }
        )
        {
            Assert.Equal(
                content,
                (await author.GetAsync(page.Find($"#test-sample .{file} a").GetAttribute("href")!)).Body
            );
        }
    }

    [Fact]
    public async Task Mark_follows_the_comparison_that_the_test_itself_has()
    {
        using var author = await Site.LearnerAsync();
        var numeric = new CheckerChoice
        {
            Kind = CheckerKind.Numeric,
            AbsoluteTolerance = 0.1,
            IgnoreCase = true,
        };
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Tests =
                [
                    sum.Tests[0] with
                    {
                        Answer = Site.AddBlob("YES 1 2"),
                        Comparison = numeric,
                    },
                    .. sum.Tests.Skip(1),
                ],
            }
        );
        var submission = await Site.AddWrongOutputAsync(author.User, problem, "yes 1.05 2.5", "");

        Assert.Equal(["2", "2.5"], (await author.GetAsync($"/submissions/{submission.Id}")).TextsOf("mark"));
    }

    [Fact]
    public async Task Hidden_test_gives_its_data_to_admins_alone()
    {
        const string secret = "31337";
        using Visitor author = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        var submission = await Site.AddSubmissionAsync(author.User, await Site.AddProblemAsync(), test =>
            test.Test != "small"
                ? test
                : test with
                {
                    Verdict = Verdict.RTE,
                    Message = secret,
                    Stderr = secret,
                    Output = Site.AddBlob(secret),
                    Cpu = TimeSpan.FromMilliseconds(31_337),
                }
        );
        var url = $"/submissions/{submission.Id}";

        foreach (var page in new[] { url, url + "?handler=Live", $"/submissions?user={author.User.UserName}" })
        {
            Assert.DoesNotMatch(@"31\.?337", (await author.GetAsync(page)).Document.Body!.TextContent);
            Assert.Matches(@"31\.?337", (await admin.GetAsync(page)).Document.Body!.TextContent);
        }

        foreach (
            var query in new[]
            {
                "",
                "&handler=File&file=Input",
                "&handler=File&file=Answer",
                "&handler=File&file=Output",
            }
        )
        {
            Assert.Equal(
                (HttpStatusCode.NotFound, HttpStatusCode.OK),
                (
                    await author.StatusOfAsync($"{url}/test?name=small{query}"),
                    await admin.StatusOfAsync($"{url}/test?name=small{query}")
                )
            );
        }
    }

    [Fact]
    public async Task Stranger_sees_the_result_and_nothing_that_quotes_the_program()
    {
        using var stranger = await Site.LearnerAsync();
        var submission = await Site.AddSubmissionAsync(
            await Site.AddUserAsync(),
            await Site.AddProblemAsync(),
            test => test with { Verdict = Verdict.WA, Message = "private", Output = Site.AddBlob("private") },
            (row, judging) =>
                (row.Source.Text, judging.CompileLog, judging.Warnings) = ("private", "private", ["private"])
        );
        var url = $"/submissions/{submission.Id}";

        var page = await stranger.GetAsync(url);

        Assert.Equal(("Wrong answer", "0 / 100"), (page.TextOf("#outcome .verdict"), page.TextOf("#points")));
        Assert.DoesNotContain(
            "private",
            page.Body + (await stranger.GetAsync(url + "?handler=Live")).Body,
            StringComparison.Ordinal
        );
        foreach (
            var rest in new[] { "?handler=Source", "/test?name=sample", "/test?name=sample&handler=File&file=Output" }
        )
        {
            Assert.Equal(HttpStatusCode.NotFound, await stranger.StatusOfAsync(url + rest));
        }
    }

    [Fact]
    public async Task Submission_to_a_hidden_problem_is_absent_for_all_but_its_author()
    {
        using Visitor author = await Site.LearnerAsync(),
            stranger = Site.Anonymous();
        var url =
            $"/submissions/{(await Site.AddSubmissionAsync(author.User, await Site.AddProblemAsync(isPublic: false))).Id}";

        Assert.Equal(HttpStatusCode.OK, await author.StatusOfAsync(url));
        Assert.Equal(
            (HttpStatusCode.NotFound, HttpStatusCode.NotFound),
            (await stranger.StatusOfAsync(url), await stranger.StatusOfAsync(url + "?handler=Live"))
        );
    }

    [Fact]
    public async Task Markup_stays_text_on_every_page_of_results()
    {
        const string markup = "\"></pre><b id=injected>&amp;";
        using var admin = await Site.AdminAsync();
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Title = markup,
                Tests = [new TestCase(markup, Site.AddBlob(markup), Site.AddBlob(markup + "1"))],
                Groups =
                [
                    new Group
                    {
                        Name = markup,
                        Points = 50,
                        Tests = [markup],
                    },
                    new Group
                    {
                        Name = "2",
                        Points = 50,
                        Tests = [markup],
                    },
                ],
            }
        );
        var submission = await Site.AddSubmissionAsync(
            admin.User,
            problem,
            test =>
                test with
                {
                    Verdict = Verdict.WA,
                    Message = markup,
                    Stderr = markup,
                    Output = Site.AddBlob(markup),
                },
            (row, judging) =>
                (row.Source.Text, judging.CompileLog, judging.Warnings, judging.Fault) = (
                    markup,
                    markup,
                    [markup],
                    markup
                )
        );
        var url = $"/submissions/{submission.Id}";
        var testUrl = (await admin.GetAsync(url)).Find(".note a").GetAttribute("href")!;

        string[] pages =
        [
            url,
            url + "?handler=Live",
            testUrl,
            $"/submissions?problem={problem.Slug}",
            $"/submissions?user={Uri.EscapeDataString(markup)}",
            $"/standings?problem={problem.Slug}",
            $"/standings?problem={problem.Slug}&subtasks=on",
            $"/problems/{problem.Slug}/stats",
            $"/users/{admin.User.UserName}",
        ];
        foreach (var address in pages)
        {
            var page = await admin.GetAsync(address);
            Assert.False(page.Has("#injected"), address);
            Assert.Contains(markup, page.Document.Body!.TextContent, StringComparison.Ordinal);
        }

        var download = await admin.GetAsync(testUrl + "&handler=File&file=Output");
        Assert.Equal(("text/plain; charset=utf-8", markup), (download.Header("Content-Type"), download.Body));
    }

    [Fact]
    public async Task History_lists_judgings_but_no_previews_and_only_admins_see_a_fault()
    {
        using Visitor author = await Site.LearnerAsync(),
            admin = await Site.AdminAsync(),
            stranger = Site.Anonymous();
        var submission = await Site.AddSubmissionAsync(author.User, await Site.AddProblemAsync());
        await Site.WithDbAsync(async db =>
        {
            Judging Another(JudgingReason reason, Verdict verdict) =>
                new()
                {
                    SubmissionId = submission.Id,
                    RevisionId = submission.Judging!.RevisionId,
                    Reason = reason,
                    Status = JobStatus.Done,
                    Verdict = verdict,
                    MaxScore = 100,
                    Fault = "Disk full.",
                };
            db.Judgings.Add(Another(JudgingReason.Preview, Verdict.TLE));
            (await db.Submissions.FindAsync(submission.Id))!.Judging = Another(JudgingReason.Rejudge, Verdict.JE);
            return await db.SaveChangesAsync();
        });
        var url = $"/submissions/{submission.Id}";

        var page = await author.GetAsync(url);

        Assert.Equal(
            ["Rejudged counts", "Judge error", "Submitted", "Accepted"],
            page.TextsOf("#history td:nth-child(even)")
        );
        Assert.DoesNotContain("Disk full.", page.Body, StringComparison.Ordinal);
        Assert.Contains("Disk full.", (await admin.GetAsync(url)).TextOf(".notice.error"), StringComparison.Ordinal);
        Assert.False((await stranger.GetAsync(url)).Has("#history"));
    }

    [Fact]
    public async Task Scored_result_shows_its_raw_value_and_a_new_record_moves_its_points()
    {
        using var visitor = Site.Anonymous();
        var problem = await Site.AddScoredProblemAsync();
        var url = $"/submissions/{(await Site.AddCostAsync(await Site.AddUserAsync(), problem, 250)).Id}";
        Assert.Equal(["80 / 100", "250"], (await visitor.GetAsync(url)).TextsOf("#points, #raw-value"));

        await Site.AddCostAsync(await Site.AddUserAsync(), problem, 100);

        Assert.Equal(["40 / 100", "250"], (await visitor.GetAsync(url)).TextsOf("#points, #raw-value"));
    }

    [Fact]
    public async Task Accepted_and_rejected_outputs_are_drawn_and_a_special_checker_marks_only_the_line_that_it_names()
    {
        using var author = await Site.LearnerAsync();
        var accepted = await Site.AddSampleOutputsAsync(author.User, "bridges");
        var bridges = (await Site.WithDbAsync(db => db.Problems.FindAsync(accepted.ProblemId).AsTask()))!;
        var rejected = await Site.AddWrongOutputAsync(author.User, bridges, "1\nsoon\n", "Line 2: expected a number.");

        var (right, wrong) = (
            await author.GetAsync($"/submissions/{accepted.Id}"),
            await author.GetAsync($"/submissions/{rejected.Id}")
        );

        Assert.Equal((true, false), (right.Has(".picture svg"), right.Has("mark")));
        Assert.True((await author.GetAsync(right.Find(".note a").GetAttribute("href")!)).Has(".picture svg"));
        Assert.Equal(
            (true, "soon", false),
            (wrong.Has(".picture svg"), wrong.TextOf(".output mark"), wrong.Has(".answer mark"))
        );
    }
}
