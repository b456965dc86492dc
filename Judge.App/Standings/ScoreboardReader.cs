using System.Linq.Expressions;
using Judge.App.Permissions;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

public enum StandingsKind
{
    Official,

    /// <summary>
    /// The original field with the virtual participants. While the reader is one, it is the field at the reader's own
    /// minute.
    /// </summary>
    Virtual,

    /// <summary>What each user sent after the end. It has no times and no penalty.</summary>
    Upsolving,
}

/// <summary>Gives <see cref="Scoreboard"/> what a viewer may know of a contest.</summary>
public sealed class ScoreboardReader(JudgeDb db, ContestResultCache resultCache, IMemoryCache cache, TimeProvider clock)
{
    /// <param name="contest">Just read: its version decides whether standings in memory still hold.</param>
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
                RulesetOf(contest),
                [],
                [.. (await FieldAsync(contest, row => !row.IsVirtual)).Values.Select(EntrantOf)],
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

        var shared = await SharedAsync(contest, jury, provisional: !jury && !contest.IsOver(now));
        if (
            jury
            || contest.FreezeAt is null
            || contest.IsUnfrozen
            || await visibility.ParticipantAsync(contest.Id) is not { } own
        )
        {
            return shared.Board;
        }

        // A participant who has submitted during the freeze has a table of their own. There may be one for each, so
        // those are not kept.
        List<long> frozen =
        [
            .. shared.Board.AttemptsOf(own.Id).Where(attempt => attempt.IsFrozen).Select(attempt => attempt.Id),
        ];
        return frozen.Count == 0
            ? shared.Board
            : await WithAsync(shared.Board, visibility, shared.ContestResults, shared.Field, frozen);
    }

    private static Ruleset RulesetOf(Contest contest) => new(contest.Rules, contest.Scoring);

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
        Dictionary<int, Participant> field,
        HashSet<long> frozen
    ) =>
        from entry in entries
        let participant = entry.ParticipantId is { } id ? field.GetValueOrDefault(id) : null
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

    /// <summary>The board with some of the ledger's entries as the viewer may know them.</summary>
    private static async Task<Scoreboard> WithAsync(
        Scoreboard board,
        Visibility visibility,
        ContestResults cached,
        Dictionary<int, Participant> field,
        List<long> ids
    )
    {
        var frozen = await visibility
            .Frozen.Where(row => EF.Parameter(ids).Contains(row.Id))
            .Select(row => row.Id)
            .ToHashSetAsync();
        return board.With(Attempts(ids.Select(id => cached.Entries[id]), field, frozen));
    }

    /// <summary>
    /// The table of all admins, or of all visitors. New results are added to it; a change to the contest starts it
    /// afresh.
    /// </summary>
    private Task<Shared> SharedAsync(Contest contest, bool jury, bool provisional) =>
        cache.UpdateAsync<Shared>((typeof(Scoreboard), contest.Id, jury, provisional), async kept =>
        {
            var cached = await resultCache.ReadAsync(contest.Id, provisional);
            var audience = new Visibility(db, jury ? Viewer.Jury : Viewer.Anonymous);
            if (kept?.Version == contest.Version && kept.ContestResults.Columns == cached.Columns)
            {
                var changed = cached.ChangedSince(kept.ContestResults);
                return changed.Count == 0
                    ? kept
                    : kept with
                    {
                        ContestResults = cached,
                        Board = await WithAsync(kept.Board, audience, cached, kept.Field, changed),
                    };
            }

            var field = await FieldAsync(contest, row => !row.IsVirtual);
            var attempts = Attempts(cached.Entries.Values, field, await FrozenAsync(audience, contest));
            return new Shared(
                contest.Version,
                cached,
                field,
                new Scoreboard(RulesetOf(contest), cached.Columns, [.. field.Values.Select(EntrantOf)], attempts)
            );
        });

    private async Task<Scoreboard> VirtualAsync(Visibility visibility, Contest contest, DateTimeOffset now)
    {
        var runner =
            await visibility.ParticipantAsync(contest.Id) is { IsVirtual: true } own && own.IsCompeting(now)
                ? own
                : null;
        var cached = await resultCache.ReadAsync(
            contest.Id,
            provisional: !visibility.Viewer.IsJuryOf(contest) && (runner is not null || !contest.IsOver(now))
        );

        // A virtual participant joins the table for others when their time is up, and their scores are final.
        var runnerId = runner?.Id;
        var field = await FieldAsync(contest, row =>
            !row.IsVirtual || row.Id == runnerId || (runnerId == null && row.End <= now)
        );
        var attempts = Attempts(cached.Entries.Values, field, await FrozenAsync(visibility, contest));
        if (runner is not null)
        {
            attempts = attempts
                .Where(attempt => attempt.Time <= now - runner.Start)
                .Select(attempt =>
                    attempt.EntrantId != runner.Id && attempt.Time >= contest.FreezeAt - contest.Start
                        ? Freeze(attempt)
                        : attempt
                );
        }

        return new Scoreboard(RulesetOf(contest), cached.Columns, [.. field.Values.Select(EntrantOf)], attempts);
    }

    private async Task<Scoreboard> UpsolvingAsync(Contest contest, ContestResults cached)
    {
        var upsolvers = db
            .Submissions.Where(row => row.ContestId == contest.Id && row.ParticipantId == null)
            .Select(row => row.UserId);
        var users = await db
            .Users.Where(user => upsolvers.Contains(user.Id))
            .Select(user => new Entrant(user.Id, user.UserName!))
            .ToListAsync();
        var attempts = cached
            .Entries.Values.Where(entry => entry.ParticipantId is null)
            .Select(entry => new Attempt(entry.Id, entry.UserId, entry.ProblemId, TimeSpan.Zero, entry.Outcome));

        // Points rank upsolvers under any rules but a challenge's: after the end there is no clock to be penalised by.
        return new Scoreboard(
            new Ruleset(contest.Rules == ContestRules.Challenge ? ContestRules.Challenge : ContestRules.Ioi),
            cached.Columns,
            users,
            attempts
        );
    }

    private Task<Dictionary<int, Participant>> FieldAsync(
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

    private sealed record Shared(
        int Version,
        ContestResults ContestResults,
        Dictionary<int, Participant> Field,
        Scoreboard Board
    );
}
