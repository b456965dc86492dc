using Judge.App.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Seeds;

public sealed class KeptStandingsTests(ContestSite shared) : SeededContestTest(shared)
{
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
            await Jury.PostAsync($"/admin/problems/{Problem.Slug}/generators?handler=Reseed");
            await SettleAsync();
            Assert.Equal(table, (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);
            Assert.Equal(byTest, (await ana.GetAsync($"{Url}/tests")).TextOf("#by-test"));
        }

        Assert.Equal(JudgingReason.Rejudge, (await Site.JudgedAsync(tuned)).Reason);
        Assert.Contains("got new tests or answers after the end", (await ana.GetAsync($"{Url}/standings")).Text);
        await Jury.SubmitAsync(await Jury.GetAsync($"{AdminUrl}/settings"), "#kept-results");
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
                    await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(row => row.Id == Problem.Id),
                    before with
                    {
                        Tests = [before.Tests[0], small, large],
                    },
                    Jury.User.Id,
                    ""
                )
        );
        await SettleAsync();
        Assert.NotEqual(200, (await Site.JudgedAsync(id)).Objective);
        Assert.Equal(!alsoMendsAnInput, table == (await ana.GetAsync($"{Url}/standings?handler=Csv")).Body);
    }
}
