using System.Net;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Seeds;

public sealed class FinalRankingTests(ContestSite shared) : ContestTest(shared)
{
    /// <summary>It knows the problem's own generated test, and is far worse on any other but the sample.</summary>
    private static readonly string Overfitted = TryoutSteps.Sum(
        """printf("%lld\n", a == 31337 || a == 1 || a == 4000000000 ? a + b : 2 * a);"""
    );

    private Problem problem = null!;
    private Visitor jury = null!;

    private string ProblemUrl => $"{Url}/problems/{problem.Slug}";

    [Fact]
    public async Task New_tests_decide_and_a_later_revision_or_ruling_does_not_undo_them()
    {
        await StartAsync(finalTests: 3);
        using Visitor ana = await Site.LearnerAsync(),
            ben = await Site.LearnerAsync();
        await SubmitAsync(ana, Overfitted);
        await SubmitAsync(ben, SeededProblems.Costing(900_000_000));
        var honest = await SubmitAsync(ben, SeededProblems.Costing(5));
        await SubmitAsync(ben, "This does not compile.");
        Assert.Contains("not over yet", (await PressAsync("Start")).Text);
        GoToMinute(121);
        Assert.Equal(Names(ana, ben), await RankingAsync());

        await PressAsync("Start");
        await SettleAsync();
        Assert.Equal(Names(ben, ana), await RankingAsync());
        var table = (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body;
        Assert.Equal(
            1,
            await Site.WithDbAsync(db =>
                db.Judgings.CountAsync(row => row.SubmissionId == honest && row.Reason == JudgingReason.Final)
            )
        );
        Assert.DoesNotContain("Rejudged", (await ben.GetAsync($"/submissions/{honest}")).Text);

        // A preview, a new revision and its rejudges leave the final ranking alone.
        await jury.PostAsync($"/admin/problems/{problem.Slug}/generators?handler=Reseed");
        await SettleAsync();
        Assert.NotNull((await DefinitionAsync()).Tests[1].Seed);
        Assert.Equal(table, (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);

        await Site.WithDbAsync(db =>
            db.Submissions.Where(row => row.Id == honest)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsSetAside, true))
        );
        await jury.SubmitAsync(await jury.GetAsync($"{AdminUrl}/final"), $"#missing-{problem.Slug}");
        await SettleAsync();
        Assert.Equal(Names(ana, ben), await RankingAsync());

        await PressAsync("Discard");
        Assert.False(
            await Site.WithDbAsync(db => db.Revisions.AnyAsync(row => row.ProblemId == problem.Id && row.IsFinal))
        );
        Assert.Contains("not final", (await ana.GetAsync($"{Url}/standings")).Text);
    }

    [Fact]
    public async Task Learner_sees_no_seed_and_no_picture_until_the_jury_publishes_and_never_those_of_the_problems_own_tests()
    {
        await StartAsync(finalTests: 2, "freeze: '1:59'");
        await jury.PostAsync($"/admin/problems/{problem.Slug}/generators?handler=Reseed");
        await SettleAsync();
        using var ana = await Site.LearnerAsync();
        var sent = await SubmitAsync(ana, SeededProblems.Costing(0));
        Assert.False((await ana.GetAsync($"{Url}/tests")).Has("#by-test"));
        GoToMinute(121);
        await PressAsync("Start");
        await SettleAsync();
        var seeds = (await jury.GetAsync($"{Url}/tests")).TextOf("#seeds pre").Split(' ');
        var own = $"{(await DefinitionAsync()).Tests[1].Seed!.Value}";
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"{Url}/tests/{problem.Slug}"));

        await jury.PostAsync($"{AdminUrl}/reveal?handler=Unfreeze");
        var hidden = await EverythingAsync();
        Assert.Contains("id=\"by-test\"", hidden);
        Assert.All([.. seeds, own, " in case "], secret => Assert.DoesNotContain(secret, hidden));

        await PressAsync("Publish");
        var shown = await EverythingAsync();
        Assert.Equal(2, (await ana.GetAsync($"{Url}/tests")).TextsOf(".gallery svg").Length);
        Assert.All(seeds, seed => Assert.Contains(seed, shown));
        Assert.All([own, "4000000000 in case"], secret => Assert.DoesNotContain(secret, shown));

        async Task<string> EverythingAsync()
        {
            string[] pages =
            [
                Url,
                $"{Url}/tests",
                $"{Url}/standings",
                ProblemUrl,
                $"{ProblemUrl}/progress",
                $"/submissions/{sent}",
                $"/api/v1/problems/{problem.Slug}",
                $"/api/v1/submissions/{sent}",
                $"/problems/{problem.Slug}/inputs",
            ];
            return string.Concat((await Task.WhenAll(pages.Select(ana.GetAsync))).Select(page => page.Body));
        }
    }

    [Fact]
    public async Task Finished_contest_keeps_its_standings_through_reseeding_until_its_jury_lets_them_follow()
    {
        await StartAsync(finalTests: null);
        using Visitor ana = await Site.LearnerAsync(),
            ben = await Site.LearnerAsync();
        var tuned = await SubmitAsync(ana, Overfitted);
        await SubmitAsync(ben, SeededProblems.Costing(5));
        GoToMinute(121);
        var (table, byTest) = (
            (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body,
            (await ana.GetAsync($"{Url}/tests")).TextOf("#by-test")
        );
        for (var round = 0; round < 2; round++)
        {
            await jury.PostAsync($"/admin/problems/{problem.Slug}/generators?handler=Reseed");
            await SettleAsync();
            Assert.Equal(table, (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);
            Assert.Equal(byTest, (await ana.GetAsync($"{Url}/tests")).TextOf("#by-test"));
        }

        Assert.Equal(JudgingReason.Rejudge, (await Site.JudgedAsync(tuned)).Reason);
        Assert.Contains("got new tests or answers after the end", (await ana.GetAsync($"{Url}/standings")).Text);
        await jury.SubmitAsync(await jury.GetAsync($"{AdminUrl}/settings"), "#kept-results");
        Assert.Equal(Names(ben, ana), await RankingAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task New_reference_alone_changes_no_finished_contest(bool alsoMendsAnInput)
    {
        // The cost is how far the output is above the answer, so a new reference changes every result.
        const string AboveTheAnswer = """
            fscanf(fopen(words[2], "r"), "%lld", &a);
            fscanf(fopen(words[3], "r"), "%lld", &b);
            return fprintf(stderr, "points %lld", 100 + a - b), 7;
            """;
        await StartAsync(finalTests: null, change: scored =>
            scored with
            {
                Checker = scored.Checker with { Program = Site.Program("check", AboveTheAnswer) },
            }
        );
        using Visitor ana = await Site.LearnerAsync(),
            ben = await Site.LearnerAsync();
        await SubmitAsync(ana, SeededProblems.Costing(0));
        var id = await SubmitAsync(ben, SeededProblems.Costing(100));
        GoToMinute(121);
        var (table, before) = ((await ana.GetAsync($"{Url}/standings?handler=Csv")).Body, await DefinitionAsync());

        var small = before.Tests[1] with { Answer = Site.AddBlob("31300\n") };
        var large = alsoMendsAnInput
            ? before.Tests[2] with
            {
                Input = Site.AddBlob("4000000001 4\n"),
            }
            : before.Tests[2];
        await Site.InScopeAsync(async services =>
            await services
                .GetRequiredService<Publisher>()
                .PublishAsync(
                    await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(row => row.Id == problem.Id),
                    before with
                    {
                        Tests = [before.Tests[0], small, large],
                    },
                    jury.User.Id,
                    ""
                )
        );
        await SettleAsync();
        Assert.NotEqual(200, (await Site.JudgedAsync(id)).Objective);
        Assert.Equal(!alsoMendsAnInput, table == (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);
    }

    [Fact]
    public async Task Choice_is_of_ones_own_submission_and_only_while_one_competes()
    {
        await StartAsync(finalTests: 2);
        using Visitor ana = await Site.LearnerAsync(),
            ben = await Site.LearnerAsync();
        var (first, others) = (
            await SubmitAsync(ana, SeededProblems.Costing(0)),
            await SubmitAsync(ben, SeededProblems.Costing(1))
        );
        Assert.Contains("Choose one of your submissions", (await ChooseAsync(others)).Text);
        await ChooseAsync(first);
        var last = await SubmitAsync(ana, SeededProblems.Costing(2));
        Assert.Contains($"{first}", (await ana.GetAsync($"{ProblemUrl}/progress")).TextOf("tr:has(#pick) a"));
        Assert.Equal($"{last}", (await ChooseAsync(null)).TextOf("tr:has(#pick) a"));
        GoToMinute(120);
        Assert.Contains("Your time is up", (await ChooseAsync(first)).Text);

        Task<Reply> ChooseAsync(long? id) => ana.PostAsync($"{ProblemUrl}/progress", ("submission", id));
    }

    [Fact]
    public async Task Judge_error_holds_the_ranking_back_and_an_extension_discards_it()
    {
        // The checker fails on a cost of 0.
        await StartAsync(finalTests: 2, change: scored =>
            scored with
            {
                Checker = scored.Checker with
                {
                    Program = Site.Program(
                        "check",
                        """fscanf(fopen(words[2], "r"), "%lld", &a); return a ? (fprintf(stderr, "points %lld", a), 7) : 3;"""
                    ),
                },
            }
        );
        using var ana = await Site.LearnerAsync();
        await SubmitAsync(ana, Overfitted.Replace("2 * a", "0"));
        GoToMinute(121);
        await PressAsync("Start");
        await SettleAsync();
        Assert.True((await jury.GetAsync($"{AdminUrl}/final")).Has($"#missing-{problem.Slug}"));
        Assert.Contains("not final", (await ana.GetAsync($"{Url}/standings")).Text);
        Assert.Contains("has not ended", (await PressAsync("Publish")).Text);

        await jury.SubmitAsync(
            await jury.GetAsync($"{AdminUrl}/settings"),
            "main form:has(.contest-form)",
            ("Form.Duration", "3:00")
        );
        Assert.False(
            await Site.WithDbAsync(db => db.Revisions.AnyAsync(row => row.ProblemId == problem.Id && row.IsFinal))
        );
    }

    [Fact]
    public async Task Gallery_of_the_problems_own_tests_is_hidden_again_when_it_is_drawn_again()
    {
        await StartAsync(finalTests: null);
        using var ana = await Site.LearnerAsync();
        await SubmitAsync(ana, SeededProblems.Costing(0));
        GoToMinute(121);
        await PressAsync("Gallery");
        await SettleAsync();
        Assert.Empty(await PicturesAsync());
        await PressAsync("Publish");
        Assert.Equal(["31337 in case 1", "4000000000 in case 1"], await PicturesAsync());
        await PressAsync("Gallery");
        await SettleAsync();
        Assert.Empty(await PicturesAsync());

        async Task<string[]> PicturesAsync() => (await ana.GetAsync($"{Url}/tests")).TextsOf(".gallery svg");
    }

    [Fact]
    public async Task Comparison_has_only_the_tests_that_the_contest_shows()
    {
        await StartAsync(finalTests: null, change: scored =>
            scored with
            {
                ContestTerms = new() { ProvisionalTests = 1 },
            }
        );
        using var ana = await Site.LearnerAsync();
        var address =
            $"/submissions/compare?from={await SubmitAsync(ana, SeededProblems.Costing(9))}&to={await SubmitAsync(ana, SeededProblems.Costing(0))}";
        Assert.Equal(
            ["small 31,350 31,341 0.03% better"],
            (await ana.GetAsync(address)).TextsOf("#test-comparison tbody tr")
        );
        GoToMinute(121);
        Assert.Equal(["small", "large"], (await ana.GetAsync(address)).TextsOf("#test-comparison tbody th"));
    }

    [Fact]
    public async Task Jury_alone_is_warned_of_public_tests_and_an_exact_problem_takes_no_final_tests()
    {
        var builtIn = await Site.AddProblemAsync(sum => sum with { BuiltIn = "coffee" });
        await AddContestAsync("ioi", [builtIn, await Site.AddProblemAsync()]);
        using Visitor admin = await Site.AdminAsync(),
            learner = await Site.LearnerAsync();
        var settings = await admin.GetAsync($"{AdminUrl}/settings");
        Assert.Equal(
            $"/admin/problems/{builtIn.Slug}/generators#reseed",
            Assert.Single(settings.Document.QuerySelectorAll("#public-tests a")).GetAttribute("href")
        );
        Assert.Equal(
            (true, false),
            ((await admin.GetAsync(Url)).Has("#public-tests"), (await learner.GetAsync(Url)).Has("#public-tests"))
        );
        Assert.DoesNotContain("Final ranking", settings.TextOf("nav.tabs[aria-label=Contest]"));
        var refused = await admin.SubmitAsync(
            settings,
            "main form:has(.contest-form)",
            ("Form.Problems[0].Final", "50")
        );
        Assert.Contains("It is not a scored problem", refused.Text);
    }

    private static string[] Names(params Visitor[] visitors) => [.. visitors.Select(one => one.User.UserName!)];

    private async Task StartAsync(
        int? finalTests,
        string more = "",
        Func<ProblemDefinition, ProblemDefinition>? change = null
    )
    {
        problem = await Site.AddSeededProblemAsync(scored =>
            (change ?? (same => same))(scored with { ContestTerms = new() { FinalTests = finalTests } })
        );
        jury = await Site.AdminAsync();
        await AddContestAsync("challenge", [problem], more);
        GoToMinute(5);
    }

    private async Task<long> SubmitAsync(Visitor author, string source)
    {
        var page = await author.SubmitAsync(
            await author.GetAsync(ProblemUrl),
            "#solution",
            ("language", "c"),
            ("source", source)
        );
        return (await Site.JudgedAsync(long.Parse(page.Path.Split('/')[^1]))).SubmissionId;
    }

    private Task<Reply> PressAsync(string handler) =>
        jury.PostAsync($"{AdminUrl}/final?handler={handler}", ("problem", problem.Slug));

    private async Task<string[]> RankingAsync() =>
        (await jury.GetAsync($"{Url}/standings?projector=true")).TextsOf("#board tbody .who");

    /// <summary>Each job queues the next as it ends, so one query must look at both kinds.</summary>
    private Task SettleAsync() =>
        Wait.UntilAsync(
            () =>
                Site.WithDbAsync(db =>
                    db.Problems.AnyAsync(row =>
                        row.Id == problem.Id
                        && !db.GeneralJobs.Any(job => job.ProblemId == row.Id && job.Status <= JobStatus.Running)
                        && !db.Judgings.Any(job =>
                            job.Submission.ProblemId == row.Id && job.Status <= JobStatus.Running
                        )
                    )
                ),
            minutes: 5
        );

    private async Task<ProblemDefinition> DefinitionAsync() =>
        (await Site.InScopeAsync(services => services.GetRequiredService<StoredProblems>().FindAsync(problem.Slug)))!;
}
