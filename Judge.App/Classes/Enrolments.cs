using Judge.App.Contests;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <summary>Puts pupils into a class and takes them out. The caller has checked who may.</summary>
public sealed class Enrolments(JudgeDb db, Roster roster, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>Also enters them in the class's contests that have not ended. Adding one twice is as once.</summary>
    /// <returns>How many were not in the class before.</returns>
    public Task<int> AddAsync(int classId, IReadOnlyCollection<int> userIds) =>
        db.ChangeClassAsync(changes, classId, async found =>
        {
            var now = clock.GetUtcNow();
            var present = await db
                .Enrolments.Where(row => row.ClassId == classId)
                .Select(row => row.UserId)
                .ToListAsync();
            List<int> added = [.. userIds.Except(present)];
            if (present.Count + added.Count > Bounds.ClassSize)
            {
                throw new BadInputException(
                    $"A class has at most {Bounds.ClassSize} pupils, and {found.Title} would have "
                        + $"{present.Count + added.Count}."
                );
            }

            db.Enrolments.AddRange(
                added.Select(id => new Enrolment
                {
                    ClassId = classId,
                    UserId = id,
                    JoinedAt = now,
                })
            );
            await db.SaveChangesAsync();
            foreach (var contestId in await ComingContestsAsync(classId))
            {
                await roster.AddPupilsAsync(contestId, added);
            }

            return added.Count;
        });

    /// <summary>
    /// The pupil's submissions stay, and so do their extensions and overridden marks, in case they come back. They
    /// leave the class's contests that have not ended, unless they have submitted there or another class keeps them in.
    /// </summary>
    public Task RemoveAsync(int classId, int userId) => db.ChangeClassAsync(changes, classId, async _ =>
        {
            await db.Enrolments.Where(row => row.ClassId == classId && row.UserId == userId).ExecuteDeleteAsync();
            foreach (var contestId in await ComingContestsAsync(classId))
            {
                await roster.RemovePupilsAsync(contestId, [userId]);
            }
        });

    private Task<List<int>> ComingContestsAsync(int classId)
    {
        var now = clock.GetUtcNow();
        return db
            .ContestClasses.Where(row => row.ClassId == classId && now < row.Contest.End)
            .Select(row => row.ContestId)
            .ToListAsync();
    }
}
