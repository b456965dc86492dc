using System.Net;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Submissions;

public sealed class LongListTests(SharedSite shared) : SiteTest(shared)
{
    private const int LargestPage = 150_000;

    [Fact]
    public async Task A_long_group_shows_its_counts_and_first_failures_and_leads_to_every_test()
    {
        using var author = await Site.LearnerAsync();
        var problem = await AddLongProblemAsync(tests: 250, groups: 1);
        var submission = await Site.AddSubmissionAsync(author.User, problem, test =>
            test.Test == "250" ? null : FailingFrom(200)(test)
        );

        var page = await author.GetAsync($"/submissions/{submission.Id}");

        Assert.Equal(
            ["All 250 tests", "Wrong answer: 50", "Accepted: 199", "Skipped: 1"],
            page.TextsOf("#group-1 .verdict-counts a")
        );
        Assert.Equal(["200", "201", "202", "203", "204"], page.TextsOf("#group-1 tbody th"));
        Assert.Equal(["sample-1"], page.TextsOf("#group-0 tbody th"));
        Assert.Equal(Names(1, 250), await FollowAsync(author, page, "#group-1 .verdict-counts a", "tbody th"));
        Assert.Equal(Names(200, 50), await FollowAsync(author, page, "#group-1 a[href$=WA]", "tbody th"));

        using var api = await Site.ApiAsync(author.User);
        Assert.Equal(
            Names(1, 250),
            (await api.JsonAsync($"submissions/{submission.Id}"))["groups"]![1]!["tests"].Each("name")
        );

        using var other = await Site.LearnerAsync();
        var address = $"/submissions/{submission.Id}/tests?group=1";
        Assert.Equal(HttpStatusCode.NotFound, await other.StatusOfAsync(address));
        Assert.Equal(HttpStatusCode.BadRequest, await author.StatusOfAsync(address + "&verdict=good"));
    }

    [Fact]
    public async Task Of_many_groups_the_failed_are_shown_and_all_can_be_reached()
    {
        using var author = await Site.LearnerAsync();
        var problem = await AddLongProblemAsync(tests: 120, groups: 60, samples: 12);
        var submission = await Site.AddSubmissionAsync(author.User, problem, FailingFrom(120));

        var page = await author.GetAsync($"/submissions/{submission.Id}");

        Assert.StartsWith("60 of 61 groups passed.", page.TextOf("#more-groups"));
        Assert.Equal(Bounds.GroupsOnPage, page.TextsOf(".group").Length);
        Assert.Equal(["119", "120"], page.TextsOf(".group:first-child tbody th"));
        Assert.Equal(
            ["Samples", .. Names(1, 60).Select(name => $"Subtask {name}")],
            await FollowAsync(author, page, "#more-groups a", ".group-head strong")
        );

        var statement = await author.GetAsync($"/problems/{problem.Slug}");
        Assert.Equal(
            Names(1, 60),
            await FollowAsync(
                author,
                statement,
                "[aria-current][href*=subtasks]",
                ".subtasks td:first-child",
                "subtasks"
            )
        );
        Assert.Equal(
            Names(1, 12).SelectMany(name => new[] { $"sample-{name}", $"sample-{name}" }),
            await FollowAsync(author, statement, "[aria-current][href*=samples]", ".sample code", "samples")
        );
    }

    [Fact]
    public async Task With_many_groups_the_editor_takes_a_typed_name()
    {
        using var admin = await Site.AdminAsync();
        var problem = await AddLongProblemAsync(tests: 60, groups: 30);
        var page = await admin.GetAsync($"/admin/problems/{problem.Slug}/tests");

        var refused = await admin.SubmitAsync(page, "form#tests", ("tests", "1"), ("do", "add"), ("target", "31"));
        await admin.SubmitAsync(page, "form#tests", ("tests", "1"), ("do", "add"), ("target", "30"));

        Assert.StartsWith("There is no group '31'.", refused.TextOf(".refusal"));
        Assert.Equal(["1", "59", "60"], (await Site.DraftAsync(problem.Slug)).Definition.Groups[^1].Tests.Order());
    }

    [Fact]
    public async Task A_long_judging_shows_each_new_result_across_skipped_tests_and_a_new_start()
    {
        // The site is its own and has no workers, so nothing takes the judging over.
        await using var site = await RunningSite.StartAsync();
        using var author = await site.LearnerAsync();
        var problem = await AddLongProblemAsync(tests: 400, groups: 1, site: site);
        var submission = await site.AddSubmissionAsync(
            author.User,
            problem,
            _ => null,
            (_, judging) => (judging.Status, judging.Verdict, judging.Claim) = (JobStatus.Running, null, Guid.NewGuid())
        );
        Assert.Equal(["Pending: 400"], await CountsAfterAsync([]));
        Assert.Equal(["Accepted: 12", "Pending: 388"], await CountsAfterAsync(Names(1, 12)));
        Assert.Equal(["Accepted: 15", "Pending: 385"], await CountsAfterAsync(Names(20, 3)));
        Assert.Equal(["Accepted: 17", "Pending: 383"], await CountsAfterAsync(["23", "390"]));

        await site.WithDbAsync(async db =>
        {
            await db.TestResults.ExecuteDeleteAsync();
            return await db.Judgings.ExecuteUpdateAsync(set => set.SetProperty(row => row.Claim, Guid.NewGuid()));
        });
        Assert.Equal(["Wrong answer: 17", "Pending: 383"], await CountsAfterAsync(Names(1, 17), Verdict.WA));

        async Task<string[]> CountsAfterAsync(string[] tests, Verdict verdict = Verdict.AC)
        {
            await site.WithDbAsync(db =>
            {
                var id = submission.JudgingId!.Value;
                db.TestResults.AddRange(
                    tests.Select(test => new TestResult
                    {
                        JudgingId = id,
                        Test = test,
                        Verdict = verdict,
                    })
                );
                return db.SaveChangesAsync();
            });
            return (await author.GetAsync($"/submissions/{submission.Id}")).TextsOf("#group-1 .verdict-counts > *")[
                1..
            ];
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Bounds.PackageGroups)]
    [Trait("Speed", "Slow")]
    public async Task Every_page_that_lists_tests_stays_small(int groups)
    {
        using var admin = await Site.AdminAsync();
        var problem = await AddLongProblemAsync(tests: 5000, groups, samples: 500);
        var id = (await Site.AddSubmissionAsync(admin.User, problem, FailingFrom(1))).Id;
        string[] tabs =
        [
            "tests",
            "tests/edit?name=1",
            "groups",
            "judging",
            "generators",
            "solutions",
            "publish",
            "history",
        ];
        string[] addresses =
        [
            $"/submissions/{id}",
            $"/submissions/{id}/groups",
            $"/submissions/{id}/tests?group=1",
            $"/submissions/{id}/test?name=1",
            $"/problems/{problem.Slug}",
            .. tabs.Select(tab => $"/admin/problems/{problem.Slug}/{tab}"),
        ];

        await Assert.AllAsync(addresses, async address =>
        {
            var page = await admin.GetAsync(address);
            Assert.True(
                page is { Status: HttpStatusCode.OK, Body.Length: < LargestPage },
                $"{address} gave {page.Status} and {page.Body.Length} characters."
            );
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Folded_lists_are_accessible_and_fit_a_phone()
    {
        var user = await Site.AddUserAsync(isAdmin: true);
        var (few, many) = (await AddLongProblemAsync(600, 3), await AddLongProblemAsync(600, 60, samples: 12));
        var first = await Site.AddSubmissionAsync(user, few, FailingFrom(398));
        var second = await Site.AddSubmissionAsync(user, many, FailingFrom(588));
        await using var tab = await BrowserTab.OpenAsync(Site, user);
        string[] addresses =
        [
            $"/submissions/{first.Id}",
            $"/submissions/{first.Id}/tests?group=2&verdict=WA",
            $"/submissions/{second.Id}",
            $"/submissions/{second.Id}/groups?page=3",
            $"/problems/{many.Slug}?samples=2&subtasks=2",
            $"/admin/problems/{many.Slug}/judging?page=2",
            $"/admin/problems/{many.Slug}/tests?group=2",
        ];
        foreach (var address in addresses)
        {
            Assert.True((await tab.Page.GotoAsync(address))!.Ok, address);
            await tab.CheckAsync();
        }
    }

    private static string[] Names(int first, int count) => [.. Enumerable.Range(first, count).Select(at => $"{at}")];

    private static Func<TestResult, TestResult?> FailingFrom(int first) =>
        test =>
            int.TryParse(test.Test, out var number) && number >= first
                ? test with
                {
                    Verdict = Verdict.WA,
                    Message = "Line 1: expected 3, found 4.",
                }
                : test;

    /// <summary>Follows a link and then each "Next", and gathers the texts of the items on all those pages.</summary>
    private static async Task<List<string>> FollowAsync(
        Visitor visitor,
        Reply page,
        string link,
        string item,
        string parameter = "page"
    )
    {
        List<string> items = [];
        var next = $"[aria-label='{(parameter == "page" ? "Pages" : $"Pages of {parameter}")}'] [rel=next]";
        for (; page.Has(link); link = next)
        {
            page = await visitor.GetAsync($"{new Uri(page.Url, page.Find(link).GetAttribute("href"))}");
            items.AddRange(page.TextsOf(item));
        }

        return items;
    }

    /// <summary>The tests are numbered from 1, and shared evenly among groups that show every test's verdict.</summary>
    private Task<Problem> AddLongProblemAsync(int tests, int groups, int samples = 1, RunningSite? site = null)
    {
        site ??= Site;
        var blob = site.AddBlob("3\n");
        var shown = Names(1, samples)
            .Select(number => $"sample-{number}")
            .Select((name, at) => (Name: name, Blob: at < 20 ? site.AddBlob(name) : blob));
        return site.AddProblemAsync(problem =>
            problem with
            {
                Tests =
                [
                    .. shown.Select(one => new TestCase(one.Name, one.Blob, one.Blob) { IsSample = true }),
                    .. Names(1, tests).Select(name => new TestCase(name, blob, blob)),
                ],
                Groups =
                [
                    .. Names(1, tests)
                        .Chunk(tests / groups)
                        .Select(
                            (names, at) =>
                                new Group
                                {
                                    Name = $"{at + 1}",
                                    Points = 10,
                                    Rule = GroupRule.Share,
                                    Feedback = Feedback.EveryTest,
                                    Tests = names,
                                }
                        ),
                ],
            }
        );
    }
}
