using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

/// <summary>The exam that a user is taking at this moment.</summary>
/// <param name="Start">The user's own start.</param>
/// <param name="Addresses">The text of an <see cref="AddressRanges"/>.</param>
public sealed record Sitting(
    int ContestId,
    string Slug,
    string Title,
    DateTimeOffset Start,
    string Addresses,
    bool IsOneBrowser,
    bool IsPaused
)
{
    public string Url => $"/contests/{Slug}";

    /// <summary>
    /// The user's parts in exams whose time is running. Of two that overlap, the one that they began first holds them
    /// until it ends.
    /// </summary>
    internal static IQueryable<Participant> Running(JudgeDb db, int? userId, DateTimeOffset now) =>
        from member in db.Members
        join row in db.Participants on member.ParticipantId equals row.Id
        where member.UserId == userId && row.Contest.IsExam && !row.IsVirtual && !row.IsWaiting
        where row.Start <= now && now < row.End
        orderby row.Start, row.Id
        select row;

    /// <param name="isJuryOf">Takes a contest's id. An exam does not hold its own jury.</param>
    internal static Sitting? Read(JudgeDb db, int userId, DateTimeOffset now, Func<int, bool> isJuryOf) =>
        Running(db, userId, now)
            .Select(row => new { row.Start, row.Contest })
            .AsNoTracking()
            .AsEnumerable()
            .Where(row => !isJuryOf(row.Contest.Id))
            .Select(row => new Sitting(
                row.Contest.Id,
                row.Contest.Slug,
                row.Contest.Title,
                row.Start,
                row.Contest.ExamAddresses,
                row.Contest.IsOneBrowser,
                row.Contest.IsPaused(now)
            ))
            .FirstOrDefault();
}
