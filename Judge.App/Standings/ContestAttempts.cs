using System.Linq.Expressions;
using Judge.App.Permissions;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

/// <summary>
/// The participants of one table, and how their results become the attempts that an audience may know.
/// </summary>
/// <remarks>It holds the jury's rulings, so it must be read again when the contest's version changes.</remarks>
internal sealed class ContestAttempts(
    int contestId,
    Pauses pauses,
    Dictionary<int, Participant> participants,
    HashSet<long> setAside
)
{
    public List<Entrant> Entrants => [.. participants.Values.Select(EntrantOf)];

    public static async Task<ContestAttempts> ReadAsync(
        JudgeDb db,
        Contest contest,
        Expression<Func<Participant, bool>> included
    ) =>
        new(
            contest.Id,
            contest.Pauses,
            await db
                .Participants.AsNoTracking()
                .Where(row => row.ContestId == contest.Id)
                .Where(included)
                .Include(row => row.Members)
                    .ThenInclude(member => member.User)
                .ToDictionaryAsync(row => row.Id),
            await SetAsideAsync(db, contest)
        );

    public static Task<HashSet<long>> SetAsideAsync(JudgeDb db, Contest contest) =>
        db
            .Submissions.Where(row => row.ContestId == contest.Id && row.IsSetAside)
            .Select(row => row.Id)
            .ToHashSetAsync();

    public static Attempt Freeze(Attempt attempt) => attempt with { Outcome = null, IsFrozen = true };

    /// <summary>The true attempts behind those of the results that are these participants' and count.</summary>
    public IEnumerable<Attempt> Unmasked(IEnumerable<ContestResult> entries) =>
        from entry in entries
        let participant = entry.ParticipantId is { } id ? participants.GetValueOrDefault(id) : null
        where participant is not null && !setAside.Contains(entry.Id)
        select new Attempt(
            entry.Id,
            participant.Id,
            entry.ProblemId,
            pauses.Between(participant.Start, entry.SubmittedAt),
            entry.Outcome
        );

    /// <summary>The attempts, as pending where the freeze hides them from the audience.</summary>
    /// <param name="ids">Some of the results, or null for all.</param>
    public async Task<IEnumerable<Attempt>> KnownAsync(Visibility audience, ContestResults results, List<long>? ids)
    {
        var frozen = await (
            ids is null
                ? audience.Frozen.Where(row => row.ContestId == contestId)
                : audience.Frozen.Where(row => EF.Parameter(ids).Contains(row.Id))
        )
            .Select(row => row.Id)
            .ToHashSetAsync();
        return Unmasked(ids?.Select(id => results.Entries[id]) ?? results.Entries.Values)
            .Select(attempt => frozen.Contains(attempt.Id) ? Freeze(attempt) : attempt);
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
            UserName = participant is { IsTeam: false, Members: [var only] } ? only.User.UserName! : participant.Name,
            IsVirtual = participant.IsVirtual,
            Status = participant.Status,
        };
}
