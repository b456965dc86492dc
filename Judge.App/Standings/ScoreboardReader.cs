using Judge.App.Permissions;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>Builds a contest's <see cref="Scoreboard"/> from the results that a viewer may know.</summary>
public sealed class ScoreboardReader(
    JudgeDb db,
    ContestResultCache resultCache,
    ReplayReader replays,
    IMemoryCache cache,
    TimeProvider clock
)
{
    /// <param name="contest">
    /// It must be freshly read, because its version tells whether a cached scoreboard is still valid.
    /// </param>
    public async Task<Scoreboard> ReadAsync(
        Visibility visibility,
        Contest contest,
        StandingsKind kind = StandingsKind.Official
    )
    {
        var (now, jury) = (clock.GetUtcNow(), visibility.Viewer.IsJuryOf(contest));
        if (!contest.HasStarted(now) && !jury)
        {
            var entered = await ContestAttempts.ReadAsync(db, contest, row => !row.IsVirtual);
            return new Scoreboard(contest.Rule, [], entered.Entrants, []);
        }

        if (kind == StandingsKind.Upsolving)
        {
            return await UpsolvingAsync(contest);
        }

        var mayBeFrozen = !jury && contest is { FreezeAt: not null, IsUnfrozen: false };
        var own = mayBeFrozen || kind == StandingsKind.Virtual ? await visibility.ParticipantAsync(contest.Id) : null;
        if (kind == StandingsKind.Virtual && own is { IsVirtual: true } && own.IsCompeting(now))
        {
            return await replays.ReadAsync(visibility, contest, own);
        }

        var shared = await SharedBoardAsync(contest, kind, jury, now);
        if (own is null)
        {
            return shared.Board;
        }

        // A participant sees their own results during the freeze. Such a scoreboard is not cached, since every
        // participant may need a different one.
        List<long> frozen =
        [
            .. shared.Board.AttemptsOf(own.Id).Where(attempt => attempt.IsFrozen).Select(attempt => attempt.Id),
        ];
        return frozen.Count == 0
            ? shared.Board
            : shared.Board.With(await shared.Field.KnownAsync(visibility, shared.Results, frozen));
    }

    /// <summary>
    /// The cached scoreboard that the whole jury shares, or the one that all visitors share. New results are added to
    /// it. It is rebuilt when the contest or its rows change.
    /// </summary>
    private async Task<SharedBoard> SharedBoardAsync(Contest contest, StandingsKind kind, bool jury, DateTimeOffset now)
    {
        // Others see a virtual participant only when that participant's time is up, so that the scores are final.
        var (hasVirtuals, provisional) = (kind == StandingsKind.Virtual, !jury && !contest.IsOver(now));
        var virtuals = hasVirtuals
            ? await db.Participants.CountAsync(row => row.ContestId == contest.Id && row.IsVirtual && row.End <= now)
            : 0;
        var basis = (contest.Version, virtuals);
        return await cache.UpdateAsync<SharedBoard>(
            (typeof(SharedBoard), contest.Id, virtuals > 0, jury, provisional),
            async cached =>
            {
                // Virtual participants are judged on the present tests, so their table has everyone's results on those.
                var results = await resultCache.ReadAsync(contest.Id, provisional, settled: virtuals == 0);
                var audience = new Visibility(db, jury ? Viewer.Jury : Viewer.Anonymous);
                if (cached is not null && cached.Basis == basis && cached.Results.Columns == results.Columns)
                {
                    var changed = results.ChangedSince(cached.Results);
                    return changed.Count == 0
                        ? cached
                        : cached with
                        {
                            Results = results,
                            Board = cached.Board.With(await cached.Field.KnownAsync(audience, results, changed)),
                        };
                }

                var field = await ContestAttempts.ReadAsync(db, contest, row =>
                    !row.IsVirtual || (hasVirtuals && row.End <= now)
                );
                var attempts = await field.KnownAsync(audience, results, ids: null);
                return new SharedBoard(
                    basis,
                    results,
                    field,
                    new Scoreboard(contest.Rule, results.Columns, field.Entrants, attempts)
                );
            }
        );
    }

    /// <summary>Cached like the others. When someone upsolves for the first time, its rows are made again.</summary>
    private async Task<Scoreboard> UpsolvingAsync(Contest contest)
    {
        var updated = await cache.UpdateAsync<UpsolvingBoard>((typeof(UpsolvingBoard), contest.Id), async cached =>
        {
            var (rule, results) = (contest.Rule.ForUpsolving, await resultCache.ReadAsync(contest.Id, false));
            cached = cached?.Version == contest.Version && cached.Results.Columns == results.Columns ? cached : null;
            var setAside = cached?.SetAside ?? await ContestAttempts.SetAsideAsync(db, contest);
            var attempts = (
                cached is null
                    ? results.Entries.Values
                    : results.ChangedSince(cached.Results).Select(id => results.Entries[id])
            )
                .Where(entry => entry.ParticipantId is null && !setAside.Contains(entry.Id))
                .Select(entry => new Attempt(entry.Id, entry.UserId, entry.ProblemId, TimeSpan.Zero, entry.Outcome))
                .ToList();
            if (cached?.Board is { } board)
            {
                if (attempts.TrueForAll(attempt => board.RowOf(attempt.EntrantId) is not null))
                {
                    return cached with
                    {
                        Results = results,
                        Board = attempts.Count == 0 ? board : board.With(attempts),
                    };
                }

                var earlier = board.Rows.SelectMany(row => board.AttemptsOf(row.Entrant.Id));
                attempts = [.. attempts.UnionBy(earlier, attempt => attempt.Id)];
            }

            var upsolvers = attempts.Select(attempt => attempt.EntrantId).Distinct().ToList();
            var users = await db
                .Users.Where(user => EF.Parameter(upsolvers).Contains(user.Id))
                .Select(user => new Entrant(user.Id, user.UserName!))
                .ToListAsync();
            return new UpsolvingBoard(
                contest.Version,
                setAside,
                results,
                new Scoreboard(rule, results.Columns, users, attempts)
            );
        });
        return updated.Board;
    }

    /// <param name="Basis">The contest's version, and the number of virtual participants in the table.</param>
    private sealed record SharedBoard(
        (int, int) Basis,
        ContestResults Results,
        ContestAttempts Field,
        Scoreboard Board
    );

    private sealed record UpsolvingBoard(int Version, HashSet<long> SetAside, ContestResults Results, Scoreboard Board);
}
