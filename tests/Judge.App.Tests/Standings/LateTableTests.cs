using System.Text.Json;
using Judge.App.Contests;
using Judge.App.Standings;
using Judge.App.Tests.Contests;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Tests.Standings;

/// <summary>The virtual and upsolving tables, which are cached and brought up to date at each read.</summary>
public sealed class LateTableTests : ContestFixture
{
    [Theory]
    [InlineData("icpc", 1)]
    [InlineData("ioi", 2)]
    public async Task Table_that_was_kept_up_to_date_equals_one_that_is_built_afresh(string rules, int seed)
    {
        var random = new Random(seed);
        var contest = await AddContestAsync(rules, "sum", "freeze: '1:00'\nparticipants: [ana, ben]");
        List<long> unjudged = [];
        for (var minute = 5; minute < 300; minute += 12)
        {
            GoToMinute(minute);
            unjudged.Add(await SubmitAsync(random.Next(2) == 0 ? "ana" : "ben", "sum"));
        }

        GoToMinute(400);
        await AsAsync<Roster, Participant>("cy", (roster, viewer) => roster.StartVirtualAsync(viewer, contest.Id));

        // Results come in any order, also for minutes that the virtual run has not reached. The run ends at minute 700.
        HashSet<string> seen = [];
        for (var step = 1; step <= 42; step++)
        {
            GoToMinute(400 + (step * 8));
            if (step % 3 == 0)
            {
                unjudged.Add(await SubmitAsync(step < 15 ? "cy" : new[] { "ana", "ben", "cy" }[random.Next(3)], "sum"));
            }

            if (unjudged.Count > 0)
            {
                var id = unjudged[random.Next(unjudged.Count)];
                await FinishAsync(id, ResultOf("a"), ResultOf("b"));
                unjudged.Remove(id);
            }

            if (step % 4 == 0)
            {
                await SetAsideAsync(random.Next(1, 26), random.Next(3) > 0);
                await RuleAsync(random.Next(2) == 0 ? "ana" : "ben", (ParticipantStatus)random.Next(3));
            }

            var kept = await ReadAllAsync();
            seen.Add(kept);
            if (step % 7 == 0)
            {
                await UseAsync<IMemoryCache>(cache => Task.Run(((MemoryCache)cache).Clear));
                Assert.Equal(await ReadAllAsync(), kept);
            }
        }

        Assert.True(seen.Count > 20, "The tables hardly changed.");

        TestResult ResultOf(string test) => random.Next(3) == 0 ? Passed(test) : Failed(test);
    }

    private async Task<string> ReadAllAsync() =>
        JsonSerializer.Serialize(
            new[]
            {
                (await BoardAsync("cy", StandingsKind.Virtual)).Rows,
                (await BoardAsync("ana", StandingsKind.Virtual)).Rows,
                (await BoardAsync(null, StandingsKind.Upsolving)).Rows,
            }
        );
}
