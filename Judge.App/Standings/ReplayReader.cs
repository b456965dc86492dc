using Judge.App.Permissions;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>
/// Builds the table of someone who competes virtually, in which the others stand as they did at the same minute. It is
/// cached for each such participant, and a read adds only the attempts whose time has come or whose result has changed.
/// </summary>
public sealed class ReplayReader(JudgeDb db, ContestResultCache resultCache, IMemoryCache cache, TimeProvider clock)
{
    internal async Task<Scoreboard> ReadAsync(Visibility visibility, Contest contest, Participant runner)
    {
        var jury = visibility.Viewer.IsJuryOf(contest);
        var updated = await cache.UpdateAsync<Replay>((typeof(Replay), runner.Id, jury), async replay =>
        {
            var results = await resultCache.ReadAsync(contest.Id, provisional: !jury);
            var elapsed = clock.GetUtcNow() - runner.Start;
            if (
                replay?.Version != contest.Version
                || replay.Results.Columns != results.Columns
                || replay.Elapsed > elapsed
            )
            {
                var field = await ContestAttempts.ReadAsync(db, contest, row => !row.IsVirtual || row.Id == runner.Id);
                var empty = new Scoreboard(contest.Rule, results.Columns, field.Entrants, []);
                var all = InOrder(TimesOf(field, results.Entries.Values));
                replay = new Replay(contest.Version, results, field, empty, elapsed, all);
            }

            var changed = TimesOf(replay.Field, results.ChangedSince(replay.Results).Select(id => results.Entries[id]))
                .ToLookup(attempt => attempt.Time <= elapsed);
            var upcoming = changed.Contains(false) ? InOrder(replay.Upcoming.Union(changed[false])) : replay.Upcoming;
            var due = upcoming.TakeWhile(attempt => attempt.Time <= elapsed).ToList();
            var ids = due.Union(changed[true]).Select(attempt => attempt.Id).ToList();
            return replay with
            {
                Results = results,
                Elapsed = elapsed,
                Upcoming = upcoming[due.Count..],
                Board =
                    ids.Count == 0
                        ? replay.Board
                        : replay.Board.With(
                            (await replay.Field.KnownAsync(visibility, results, ids)).Select(AsItStood)
                        ),
            };
        });
        return updated.Board;

        Attempt AsItStood(Attempt attempt) =>
            attempt.EntrantId != runner.Id && attempt.Time >= contest.TimeToFreeze
                ? ContestAttempts.Freeze(attempt)
                : attempt;
    }

    private static IEnumerable<(TimeSpan Time, long Id)> TimesOf(
        ContestAttempts field,
        IEnumerable<ContestResult> entries
    ) => field.Unmasked(entries).Select(attempt => (attempt.Time, attempt.Id));

    private static ArraySegment<(TimeSpan Time, long Id)> InOrder(IEnumerable<(TimeSpan, long)> attempts) =>
        attempts.Order().ToArray();

    /// <param name="Upcoming">The attempts that are not on the board yet, the earliest first.</param>
    private sealed record Replay(
        int Version,
        ContestResults Results,
        ContestAttempts Field,
        Scoreboard Board,
        TimeSpan Elapsed,
        ArraySegment<(TimeSpan Time, long Id)> Upcoming
    );
}
