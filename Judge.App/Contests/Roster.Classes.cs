using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

// A class that is given to a contest makes each of its pupils a participant.
public sealed partial class Roster
{
    /// <summary>The classes that the contest was given, by title.</summary>
    public Task<List<SchoolClass>> ClassesAsync(int contestId) =>
        db
            .ContestClasses.AsNoTracking()
            .Where(row => row.ContestId == contestId)
            .Select(row => row.Class)
            .OrderBy(row => row.Title)
            .ThenBy(row => row.Id)
            .ToListAsync();

    /// <returns>How many pupils did not take part before.</returns>
    public Task<int> AddClassAsync(int contestId, SchoolClass given) =>
        db.InTransactionAsync(async () =>
        {
            if (given.IsArchived)
            {
                throw new BadInputException($"{given.Title} is archived, so it cannot take part.");
            }

            var classId = given.Id;
            var added = await AddPupilsAsync(contestId, await PupilsAsync(classId));
            if (!await db.ContestClasses.AnyAsync(row => row.ContestId == contestId && row.ClassId == classId))
            {
                db.ContestClasses.Add(new ContestClass { ContestId = contestId, ClassId = classId });
                await db.SaveChangesAsync();
            }

            return added;
        });

    /// <inheritdoc cref="RemovePupilsAsync"/>
    public Task<int> RemoveClassAsync(int contestId, int classId) =>
        db.InTransactionAsync(async () =>
            await db
                .ContestClasses.Where(row => row.ContestId == contestId && row.ClassId == classId)
                .ExecuteDeleteAsync() > 0
                ? await RemovePupilsAsync(contestId, await PupilsAsync(classId))
                : 0
        );

    /// <summary>Passes over those who take part already, alone or in a team.</summary>
    internal Task<int> AddPupilsAsync(int contestId, List<int> userIds) =>
        db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var present = db.OfficialIn(contest).SelectMany(row => row.Members).Select(member => member.UserId);
            var users = await db
                .Users.Where(user => userIds.Contains(user.Id) && !present.Contains(user.Id) && !user.IsErased)
                .OrderBy(user => user.Id)
                .ToListAsync();
            foreach (var user in users)
            {
                await EnterAsync(contest, [user], null);
            }

            return users.Count;
        });

    /// <summary>
    /// Keeps those who have submitted, are in a team, have extra time, or are in another of the contest's classes.
    /// </summary>
    /// <returns>How many left the contest.</returns>
    internal Task<int> RemovePupilsAsync(int contestId, List<int> userIds) =>
        db.ChangeContestAsync(changes, contestId, contest =>
        {
            var kept = db
                .Enrolments.Where(row =>
                    db.ContestClasses.Any(one => one.ContestId == contestId && one.ClassId == row.ClassId)
                )
                .Select(row => row.UserId);
            return db.OfficialIn(contest)
                .Where(row =>
                    !row.IsTeam
                    && row.End == contest.End
                    && row.Members.Any(member => userIds.Contains(member.UserId) && !kept.Contains(member.UserId))
                    && !db.Submissions.Any(sent => sent.ParticipantId == row.Id)
                )
                .ExecuteDeleteAsync();
        });

    private Task<List<int>> PupilsAsync(int classId) =>
        db.Enrolments.Where(row => row.ClassId == classId).Select(row => row.UserId).ToListAsync();
}
