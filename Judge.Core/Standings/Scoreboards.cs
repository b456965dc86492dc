using System.Linq.Expressions;
using Judge.Core.Access;
using Judge.Core.Contests;
using Judge.Core.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Core.Standings;

public enum StandingsKind
{
    Official,

    /// <summary>The original field with the virtual participants. While the reader is one, it is the field at the reader's own minute.</summary>
    Virtual,

    /// <summary>What each user sent after the end. It has no times and no penalty.</summary>
    Upsolving,
}

/// <summary>Gives <see cref="Scoreboard"/> what a viewer may know of a contest.</summary>
public sealed class Scoreboards(JudgeDb db, Ledgers ledgers, IMemoryCache cache, TimeProvider clock)
{
    /// <param name="contest">Just read: its version decides whether standings in memory still hold.</param>
    public async Task<Scoreboard> ReadAsync(Visibility visibility, Contest contest, StandingsKind kind = StandingsKind.Official)
    {
        var (now, jury) = (clock.GetUtcNow(), visibility.Viewer.IsAdmin);
        if (!contest.HasStarted(now) && !jury)
        {
            return new Scoreboard(RulesetOf(contest), [], [.. (await FieldAsync(contest, row => !row.IsVirtual)).Select(EntrantOf)], []);
        }

        if (kind == StandingsKind.Virtual)
        {
            return await VirtualAsync(visibility, contest, now);
        }

        var provisional = !jury && !contest.IsOver(now) && kind == StandingsKind.Official;
        var ledger = await ledgers.ReadAsync(contest.Id, provisional);
        if (kind == StandingsKind.Upsolving)
        {
            return await UpsolvingAsync(contest, ledger);
        }

        // Readers who may know the same share one table. Only a freeze gives each participant a table of their own.
        var mayFreeze = !jury && contest.FreezeAt is not null && !contest.IsUnfrozen;
        var insider = mayFreeze && contest.IsFrozen(now) && await visibility.ParticipantAsync(contest.Id) is not null;
        var key = (typeof(Scoreboard), contest.Id, jury, provisional, insider ? visibility.Viewer.UserId : null);
        if (cache.Get<Kept>(key) is { } kept && kept.Version == contest.Version && kept.Columns == ledger.Columns && kept.Entries == ledger.Entries)
        {
            return kept.Board;
        }

        var field = await FieldAsync(contest, row => !row.IsVirtual);
        var frozen = mayFreeze ? await FrozenAsync(insider ? visibility : new Visibility(db, Viewer.Anonymous), contest) : [];
        var board = new Scoreboard(RulesetOf(contest), ledger.Columns, [.. field.Select(EntrantOf)], Attempts(ledger, field, frozen));
        return cache.Set(key, new Kept(contest.Version, ledger.Columns, ledger.Entries, board), Ledgers.KeptWhileRead).Board;
    }

    private static Ruleset RulesetOf(Contest contest) => new(contest.Rules, contest.Scoring);

    private static Entrant EntrantOf(Participant participant) => new(participant.Id, participant.Name)
    {
        Members = participant.IsTeam ? [.. participant.Members.Select(member => member.User.UserName!).Order(StringComparer.OrdinalIgnoreCase)] : [],
        IsVirtual = participant.IsVirtual,
    };

    private static IEnumerable<Attempt> Attempts(Ledger ledger, List<Participant> field, HashSet<long> frozen) =>
        from entry in ledger.Entries.Values
        join participant in field on entry.ParticipantId equals participant.Id
        let attempt = new Attempt(entry.Id, participant.Id, entry.ProblemId, entry.SubmittedAt - participant.Start, entry.Outcome)
        select frozen.Contains(entry.Id) ? Freeze(attempt) : attempt;

    private static Attempt Freeze(Attempt attempt) => attempt with { Outcome = null, IsFrozen = true };

    private static Task<HashSet<long>> FrozenAsync(Visibility visibility, Contest contest) =>
        visibility.Frozen.Where(row => row.ContestId == contest.Id).Select(row => row.Id).ToHashSetAsync();

    private async Task<Scoreboard> VirtualAsync(Visibility visibility, Contest contest, DateTimeOffset now)
    {
        var runner = await visibility.ParticipantAsync(contest.Id) is { IsVirtual: true } own && own.IsCompeting(now) ? own : null;
        var ledger = await ledgers.ReadAsync(contest.Id, provisional: !visibility.Viewer.IsAdmin && (runner is not null || !contest.IsOver(now)));

        // A virtual participant joins the table for others when their time is up, and their scores are final.
        var runnerId = runner?.Id;
        var field = await FieldAsync(contest, row => !row.IsVirtual || row.Id == runnerId || (runnerId == null && row.End <= now));
        var attempts = Attempts(ledger, field, await FrozenAsync(visibility, contest));
        if (runner is not null)
        {
            attempts = attempts
                .Where(attempt => attempt.Time <= now - runner.Start)
                .Select(attempt => attempt.EntrantId != runner.Id && attempt.Time >= contest.FreezeAt - contest.Start ? Freeze(attempt) : attempt);
        }

        return new Scoreboard(RulesetOf(contest), ledger.Columns, [.. field.Select(EntrantOf)], attempts);
    }

    private async Task<Scoreboard> UpsolvingAsync(Contest contest, Ledger ledger)
    {
        var upsolvers = db.Submissions.Where(row => row.ContestId == contest.Id && row.ParticipantId == null).Select(row => row.UserId);
        var users = await db.Users.Where(user => upsolvers.Contains(user.Id)).Select(user => new Entrant(user.Id, user.UserName!)).ToListAsync();
        var attempts = ledger.Entries.Values
            .Where(entry => entry.ParticipantId is null)
            .Select(entry => new Attempt(entry.Id, entry.UserId, entry.ProblemId, TimeSpan.Zero, entry.Outcome));

        // Points rank upsolvers under any rules but a challenge's: after the end there is no clock to be penalised by.
        return new Scoreboard(new Ruleset(contest.Rules == ContestRules.Challenge ? ContestRules.Challenge : ContestRules.Ioi), ledger.Columns, users, attempts);
    }

    private Task<List<Participant>> FieldAsync(Contest contest, Expression<Func<Participant, bool>> included) =>
        db.Participants.AsNoTracking().Where(row => row.ContestId == contest.Id).Where(included).Include(row => row.Members).ThenInclude(member => member.User).ToListAsync();

    private sealed record Kept(int Version, object Columns, object Entries, Scoreboard Board);
}
