using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Marks;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>What a teacher decides for one pupil: an extension, or a mark in place of the calculated one.</summary>
public sealed class MarkEditor(JudgeDb db, Visibility visibility, ChangeFeed changes, TimeProvider clock)
{
    /// <param name="due">In the assignment's zone. Null takes the extension away.</param>
    public Task ExtendAsync(int homeworkId, int userId, DateTime? due) =>
        ChangeAsync(homeworkId, userId, async homework =>
        {
            var (zone, own) = (
                homework.Assignment.TimeZone,
                db.Extensions.Where(row => row.HomeworkId == homeworkId && row.UserId == userId)
            );
            var before = await own.Select(row => (DateTimeOffset?)row.DueAt).SingleOrDefaultAsync();
            DateTimeOffset? moment = due is { } wallTime ? HomeworkTimes.MomentOf(wallTime, zone, before) : null;
            if (moment <= homework.DueAt)
            {
                throw new BadInputException(
                    "An extension must end after the class's deadline, which is "
                        + $"{ContestTimes.WallTime(homework.DueAt, zone):yyyy-MM-dd HH:mm} in {zone}."
                );
            }

            await own.ExecuteDeleteAsync();
            if (moment is { } dueAt)
            {
                await AddAsync(
                    new Extension
                    {
                        HomeworkId = homeworkId,
                        UserId = userId,
                        DueAt = dueAt,
                    }
                );
            }
        });

    /// <param name="points">Null goes back to the calculated mark.</param>
    public Task OverrideAsync(int homeworkId, int userId, int problemId, double? points, string? reason) =>
        ChangeAsync(homeworkId, userId, async homework =>
        {
            var most = await db
                .AssignmentProblems.Where(row =>
                    row.AssignmentId == homework.AssignmentId && row.ProblemId == problemId
                )
                .Select(row => (double?)row.Points)
                .SingleOrDefaultAsync()
                ?? throw new BadInputException("That problem is not in this homework.");
            if (points is { } given && !MarkRounding.IsMark(given, 0, most))
            {
                throw new BadInputException($"The mark must be from 0 to {most}, with at most two decimals.");
            }

            var text = reason?.Trim() ?? "";
            if (text.Length is 0 or > Bounds.MarkReason || text.Any(char.IsControl))
            {
                throw new BadInputException(
                    $"Give a reason, as one line of 1 to {Bounds.MarkReason} characters. The pupil will read it."
                );
            }

            var history = await db
                .MarkOverrides.AsNoTracking()
                .Where(row => row.HomeworkId == homeworkId && row.UserId == userId)
                .OrderBy(row => row.Id)
                .ToListAsync();
            if (points is null && history.FindLast(row => row.ProblemId == problemId)?.Points is null)
            {
                throw new BadInputException(
                    "This mark is the calculated one already. Give the mark to put in its place."
                );
            }

            if (history.Count >= Bounds.MarkOverrides)
            {
                throw new BadInputException(
                    $"One pupil's marks in one homework can be changed at most {Bounds.MarkOverrides} times."
                );
            }

            await AddAsync(
                new MarkOverride
                {
                    HomeworkId = homeworkId,
                    UserId = userId,
                    ProblemId = problemId,
                    Points = points is 0 ? 0 : points, // A typed "-0" would be shown with its sign.
                    Reason = text,
                    AuthorId = visibility.Viewer.UserId!.Value,
                    At = clock.GetUtcNow(),
                }
            );
        });

    private async Task AddAsync(object row)
    {
        var entry = db.Add(row);
        await db.SaveChangesAsync();
        entry.State = EntityState.Detached;
    }

    private async Task ChangeAsync(int homeworkId, int userId, Func<Homework, Task> change) =>
        await db.ChangeClassAsync(changes, (await visibility.GetHomeworkAsync(homeworkId)).ClassId, async found =>
        {
            if (!await db.Enrolments.AnyAsync(row => row.ClassId == found.Id && row.UserId == userId))
            {
                throw new BadInputException($"That pupil is not in {found.Title}.");
            }

            // It is read again under the write lock, since its deadline may just have changed.
            await change(await visibility.GetHomeworkAsync(homeworkId));
        });
}
