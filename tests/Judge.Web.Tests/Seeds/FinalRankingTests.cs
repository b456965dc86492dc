using System.Net;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Seeds;

public sealed class FinalRankingTests(ContestSite shared) : SeededContestTest(shared)
{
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
        using var tool = await Site.ApiAsync(ben.User);
        Assert.Null((await tool.JsonAsync($"/api/icpc{Url}/state"))["finalized"]);

        await PressAsync("Start");
        await SettleAsync();
        Assert.Equal(Names(ben, ana), await RankingAsync());
        Assert.NotNull((await tool.JsonAsync($"/api/icpc{Url}/state"))["finalized"]);
        Assert.Equal(["null", "null"], (await tool.JsonAsync($"/api/icpc{Url}/judgements")).Each("max_run_time"));
        Assert.Empty((await tool.JsonAsync($"/api/icpc{Url}/runs")).AsArray());
        var table = (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body;
        Assert.Equal(
            1,
            await Site.WithDbAsync(db =>
                db.Judgings.CountAsync(row => row.SubmissionId == honest && row.Reason == JudgingReason.Final)
            )
        );
        Assert.DoesNotContain("Rejudged", (await ben.GetAsync($"/submissions/{honest}")).Text);

        // A preview, a new revision and its rejudges leave the final ranking alone.
        await Jury.PostAsync($"/admin/problems/{Problem.Slug}/generators?handler=Reseed");
        await SettleAsync();
        Assert.NotNull((await DefinitionAsync()).Tests[1].Seed);
        Assert.Equal(table, (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);

        await Site.WithDbAsync(db =>
            db.Submissions.Where(row => row.Id == honest)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsSetAside, true))
        );
        await Jury.SubmitAsync(await Jury.GetAsync($"{AdminUrl}/final"), $"#missing-{Problem.Slug}");
        await SettleAsync();
        Assert.Equal(Names(ana, ben), await RankingAsync());

        await PressAsync("Discard");
        Assert.False(
            await Site.WithDbAsync(db => db.Revisions.AnyAsync(row => row.ProblemId == Problem.Id && row.IsFinal))
        );
        Assert.Contains("not final", (await ana.GetAsync($"{Url}/standings")).Text);
    }

    [Fact]
    public async Task Learner_sees_no_seed_and_no_picture_until_the_jury_publishes_and_never_those_of_the_problems_own_tests()
    {
        await StartAsync(finalTests: 2, "freeze: '1:59'");
        await Jury.PostAsync($"/admin/problems/{Problem.Slug}/generators?handler=Reseed");
        await SettleAsync();
        using var ana = await Site.LearnerAsync();
        var sent = await SubmitAsync(ana, SeededProblems.Costing(0));
        Assert.False((await ana.GetAsync($"{Url}/tests")).Has("#by-test"));
        GoToMinute(121);
        await PressAsync("Start");
        await SettleAsync();
        var seeds = (await Jury.GetAsync($"{Url}/tests")).TextOf("#seeds pre").Split(' ');
        var own = $"{(await DefinitionAsync()).Tests[1].Seed!.Value}";
        Assert.Equal(HttpStatusCode.NotFound, await ana.StatusOfAsync($"{Url}/tests/{Problem.Slug}"));

        await Jury.PostAsync($"{AdminUrl}/reveal?handler=Unfreeze");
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
                $"/api/v1/problems/{Problem.Slug}",
                $"/api/v1/submissions/{sent}",
                $"/problems/{Problem.Slug}/inputs",
            ];
            return string.Concat((await Task.WhenAll(pages.Select(ana.GetAsync))).Select(page => page.Body));
        }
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
        Assert.True((await Jury.GetAsync($"{AdminUrl}/final")).Has($"#missing-{Problem.Slug}"));
        Assert.Contains("not final", (await ana.GetAsync($"{Url}/standings")).Text);
        Assert.Contains("has not ended", (await PressAsync("Publish")).Text);

        await Jury.SubmitAsync(
            await Jury.GetAsync($"{AdminUrl}/settings"),
            "main form:has(.contest-form)",
            ("Form.Duration", "3:00")
        );
        Assert.False(
            await Site.WithDbAsync(db => db.Revisions.AnyAsync(row => row.ProblemId == Problem.Id && row.IsFinal))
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
}
