using System.Linq.Expressions;
using Judge.App.Permissions;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>Builds a contest's <see cref="Scoreboard"/> from the results that a viewer may know.</summary>
public sealed class ScoreboardReader(JudgeDb db, ContestResultCache resultCache, IMemoryCache cache, TimeProvider clock)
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
            return new Scoreboard(
                contest.Rule,
                [],
                [.. (await ParticipantsAsync(contest, row => !row.IsVirtual)).Values.Select(EntrantOf)],
                []
            );
        }

        if (kind == StandingsKind.Virtual)
        {
            return await VirtualAsync(visibility, contest, now);
        }

        if (kind == StandingsKind.Upsolving)
        {
            return await UpsolvingAsync(contest, await resultCache.ReadAsync(contest.Id, provisional: false));
        }

        var shared = await SharedBoardAsync(contest, jury, provisional: !jury && !contest.IsOver(now));
        if (
            jury
            || contest.FreezeAt is null
            || contest.IsUnfrozen
            || await visibility.ParticipantAsync(contest.Id) is not { } own
        )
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
            : await WithAsync(shared.Board, visibility, shared.Results, shared.Participants, frozen);
    }

    private static Entrant EntrantOf(Participant participant) =>
        new(participant.Id, participant.Name)
        {
            Members = participant.IsTeam
                ?
                [
                    .. participant
                        .Members.Select(member => member.User.UserName!)
                        .Order(StringComparer.OrdinalIgnoreCase),
                ]
                : [],
            IsVirtual = participant.IsVirtual,
        };

    private static IEnumerable<Attempt> Attempts(
        IEnumerable<ContestResult> entries,
        Dictionary<int, Participant> participants,
        HashSet<long> frozen
    ) =>
        from entry in entries
        let participant = entry.ParticipantId is { } id ? participants.GetValueOrDefault(id) : null
        where participant is not null
        let attempt = new Attempt(
            entry.Id,
            participant.Id,
            entry.ProblemId,
            entry.SubmittedAt - participant.Start,
            entry.Outcome
        )
        select frozen.Contains(entry.Id) ? Freeze(attempt) : attempt;

    private static Attempt Freeze(Attempt attempt) => attempt with { Outcome = null, IsFrozen = true };

    private static Task<HashSet<long>> FrozenAsync(Visibility visibility, Contest contest) =>
        visibility.Frozen.Where(row => row.ContestId == contest.Id).Select(row => row.Id).ToHashSetAsync();

    /// <summary>
    /// Adds some of the results to a scoreboard, as pending if the freeze hides them from the viewer.
    /// </summary>
    private static async Task<Scoreboard> WithAsync(
        Scoreboard board,
        Visibility visibility,
        ContestResults results,
        Dictionary<int, Participant> participants,
        List<long> ids
    )
    {
        var frozen = await visibility
            .Frozen.Where(row => EF.Parameter(ids).Contains(row.Id))
            .Select(row => row.Id)
            .ToHashSetAsync();
        return board.With(Attempts(ids.Select(id => results.Entries[id]), participants, frozen));
    }

    /// <summary>
    /// The cached scoreboard that the whole jury shares, or the one that all visitors share. New results are added to
    /// it. It is rebuilt when the contest changes.
    /// </summary>
    private Task<SharedBoard> SharedBoardAsync(Contest contest, bool jury, bool provisional) =>
        cache.UpdateAsync<SharedBoard>((typeof(Scoreboard), contest.Id, jury, provisional), async cached =>
        {
            var results = await resultCache.ReadAsync(contest.Id, provisional);
            var audience = new Visibility(db, jury ? Viewer.Jury : Viewer.Anonymous);
            if (cached?.Version == contest.Version && cached.Results.Columns == results.Columns)
            {
                var changed = results.ChangedSince(cached.Results);
                return changed.Count == 0
                    ? cached
                    : cached with
                    {
                        Results = results,
                        Board = await WithAsync(cached.Board, audience, results, cached.Participants, changed),
                    };
            }

            var participants = await ParticipantsAsync(contest, row => !row.IsVirtual);
            var attempts = Attempts(results.Entries.Values, participants, await FrozenAsync(audience, contest));
            return new SharedBoard(
                contest.Version,
                results,
                participants,
                new Scoreboard(contest.Rule, results.Columns, [.. participants.Values.Select(EntrantOf)], attempts)
            );
        });

    private async Task<Scoreboard> VirtualAsync(Visibility visibility, Contest contest, DateTimeOffset now)
    {
        var competing =
            await visibility.ParticipantAsync(contest.Id) is { IsVirtual: true } own && own.IsCompeting(now)
                ? own
                : null;
        var results = await resultCache.ReadAsync(
            contest.Id,
            provisional: !visibility.Viewer.IsJuryOf(contest) && (competing is not null || !contest.IsOver(now))
        );

        // Others see a virtual participant only when that participant's time is up, so that the scores are final.
        var virtualId = competing?.Id;
        var participants = await ParticipantsAsync(contest, row =>
            !row.IsVirtual || row.Id == virtualId || (virtualId == null && row.End <= now)
        );
        var attempts = Attempts(results.Entries.Values, participants, await FrozenAsync(visibility, contest));
        if (competing is not null)
        {
            attempts = attempts
                .Where(attempt => attempt.Time <= now - competing.Start)
                .Select(attempt =>
                    attempt.EntrantId != competing.Id && attempt.Time >= contest.FreezeAt - contest.Start
                        ? Freeze(attempt)
                        : attempt
                );
        }

        return new Scoreboard(contest.Rule, results.Columns, [.. participants.Values.Select(EntrantOf)], attempts);
    }

    private async Task<Scoreboard> UpsolvingAsync(Contest contest, ContestResults results)
    {
        var upsolvers = db
            .Submissions.Where(row => row.ContestId == contest.Id && row.ParticipantId == null)
            .Select(row => row.UserId);
        var users = await db
            .Users.Where(user => upsolvers.Contains(user.Id))
            .Select(user => new Entrant(user.Id, user.UserName!))
            .ToListAsync();
        var attempts = results
            .Entries.Values.Where(entry => entry.ParticipantId is null)
            .Select(entry => new Attempt(entry.Id, entry.UserId, entry.ProblemId, TimeSpan.Zero, entry.Outcome));

        return new Scoreboard(contest.Rule.ForUpsolving, results.Columns, users, attempts);
    }

    private Task<Dictionary<int, Participant>> ParticipantsAsync(
        Contest contest,
        Expression<Func<Participant, bool>> included
    ) =>
        db
            .Participants.AsNoTracking()
            .Where(row => row.ContestId == contest.Id)
            .Where(included)
            .Include(row => row.Members)
                .ThenInclude(member => member.User)
            .ToDictionaryAsync(row => row.Id);

    private sealed record SharedBoard(
        int Version,
        ContestResults Results,
        Dictionary<int, Participant> Participants,
        Scoreboard Board
    );
}
