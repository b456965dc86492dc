using System.Text.Json;
using Judge.App.Contests;
using Judge.App.Tests.Contests;
using Judge.Core;

namespace Judge.App.Tests.Standings;

public sealed class FreezeTests : ContestFixture
{
    [Fact]
    public async Task Freeze_hides_others_results_from_its_first_instant_but_not_from_author_or_jury()
    {
        await AddContestAsync("icpc", "sum", "freeze: '1:00'");
        GoToMinute(239.99);
        var before = await SubmitAsync("cy", "sum");
        await SolveAsync(240, "ben");
        await FinishAsync(before, Passed("a"), Passed("b"));
        await SolveAsync(241, "ana");

        Assert.Equal("1 cy 1, 2 ana 0?, 2 ben 0?", await TableAsync(null));
        Assert.Equal("1 cy 1, 2 ben 1, 3 ana 0?", await TableAsync("ben"));
        Assert.Equal("1 cy 1, 2 ben 1, 3 ana 1", await TableAsync("jury"));
        Assert.Equal("1 cy 1, 2 ana 0?, 2 ben 0?", await TableAsync("dee"));
        Assert.Equal([before], await SeenAsync("dee", visibility => visibility.Verdicts.Select(row => row.Id)));
    }

    [Fact]
    public async Task Frozen_submission_reads_the_same_before_and_after_it_is_judged()
    {
        await AddContestAsync("icpc", "sum", "freeze: '1:00'");
        GoToMinute(250);
        var id = await SubmitAsync("ana", "sum");
        var waiting = await PictureAsync();

        await FinishAsync(id, Passed("a"), Passed("b"));

        Assert.Equal(waiting, await PictureAsync());
        Assert.True((await ReportAsync("ben", id)).Report.Frozen);

        async Task<string> PictureAsync() =>
            JsonSerializer.Serialize(
                new object[]
                {
                    (await BoardAsync("ben")).Rows,
                    (await ReportAsync("ben", id)).Summary,
                    (await ReportAsync("ben", id)).Report,
                }
            );
    }

    [Fact]
    public async Task Frozen_record_moves_nobodys_points_but_in_its_authors_own_table()
    {
        await AddContestAsync("challenge", "{ problem: cost, provisionalCases: off }", "freeze: '1:00'");
        var early = await PlayAsync(1, "ana", "cost", Passed("a", 40), Passed("b", 40));
        await PlayAsync(250, "ben", "cost", Passed("a", 10), Passed("b", 10));

        Assert.Equal("1 ana 100, 2 ben 0?", await TableAsync("ana"));
        Assert.Equal("1 ben 100, 2 ana 25", await TableAsync("ben"));
        Assert.Equal(
            (100, 25),
            ((await ReportAsync("ana", early)).Summary.Score, (await ReportAsync("jury", early)).Summary.Score)
        );
    }

    [Fact]
    public async Task Reveal_opens_one_cell_at_a_time_from_whoever_is_last()
    {
        var contest = await AddContestAsync("icpc", "sum, secret", "freeze: '1:00'");
        await SolveAsync(10, "ana");
        await SolveAsync(250, "cy");
        await SolveAsync(251, "cy", "secret");
        await PlayAsync(252, "ben", "sum", Failed("a"));
        var needless = await SolveAsync(253, "ana");
        GoToMinute(400);

        List<string> steps = [await TableAsync(null)];
        while (!(await ContestAsync()).IsUnfrozen && steps.Count < 10)
        {
            await UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id));
            steps.Add(await TableAsync(null));
        }

        Assert.Equal(
            [
                "1 ana 1, 2 ben 0?, 2 cy 0??",
                "1 ana 1, 2 cy 1?, 3 ben 0?",
                "1 ana 1, 2 cy 1?, 3 ben 0",
                "1 cy 2, 2 ana 1, 3 ben 0",
            ],
            steps
        );
        Assert.Equal(Verdict.AC, (await ReportAsync(null, needless)).Summary.Verdict);
    }
}
