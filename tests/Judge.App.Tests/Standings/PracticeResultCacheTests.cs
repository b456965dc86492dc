using Judge.App.Contests;
using Judge.App.Standings;
using Judge.App.Tests.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Standings;

/// <summary>
/// Each test reads the table before a change that makes no new result, so that a stale one would be in memory.
/// </summary>
public sealed class PracticeResultCacheTests : ContestFixture
{
    [Fact]
    public async Task Freeze_that_is_moved_hides_a_result_again_and_the_reveal_shows_it()
    {
        var contest = await AddContestAsync("ioi", "sum", "freeze: '1:00'");
        await SolveAsync(100, "ana");
        await SolveAsync(250, "ben");
        Assert.Equal(("1: 100", "1: 100, 2: 100"), (await PracticeAsync(null), await PracticeAsync("ben")));

        await UseAsync<JudgeDb>(db =>
            db.Contests.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.FreezeAt, Start).SetProperty(row => row.Version, row => row.Version + 1)
            )
        );
        Assert.Equal(
            ("", "2: 100", "1: 100, 2: 100"),
            (await PracticeAsync(null), await PracticeAsync("ben"), await PracticeAsync("jury"))
        );

        GoToMinute(300);
        await UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id));
        Assert.Equal("2: 100", await PracticeAsync(null));
    }

    [Fact]
    public async Task Clock_alone_opens_a_contests_problem_and_makes_provisional_results_final()
    {
        var contest = await AddContestAsync("ioi", "secret, cover");
        await SolveAsync(1, "ana", "secret");
        await PlayAsync(2, "ben", "cover", Passed("a", 1), Passed("b", 0), Passed("c", 0.5), Passed("d", 0));
        Assert.Equal("", await PracticeAsync("ana"));

        GoToMinute(300);
        Assert.Equal("1: 100, 2: 35", await PracticeAsync(null));

        await AsAsync<Roster, Participant>("cy", (roster, visibility) =>
            roster.StartVirtualAsync(visibility, contest.Id)
        );
        await PlayAsync(301, "cy", "cover", Passed("a", 1), Passed("b", 1), Passed("c", 0), Passed("d", 0));
        GoToMinute(599);
        Assert.Equal("1: 100, 2: 35", await PracticeAsync(null));

        GoToMinute(600);
        Assert.Equal("1: 100, 3: 40, 2: 35", await PracticeAsync(null));
    }

    private async Task<string> PracticeAsync(string? reader) =>
        string.Join(
            ", ",
            (
                await AsAsync<PracticeResultCache, PracticeResults>(reader, (resultCache, visibility) =>
                    resultCache.ReadAsync(visibility)
                )
            )
                .Table()
                .Select(row => $"{row.UserId}: {row.Total}")
        );
}
