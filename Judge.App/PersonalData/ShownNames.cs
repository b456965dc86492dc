using Judge.App.Accounts;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.PersonalData;

/// <summary>Carries a user's new name into standings and gradebooks, which are cached by version.</summary>
internal static class ShownNames
{
    /// <summary>Call it in the transaction that changes the name.</summary>
    /// <returns>What to announce after the commit.</returns>
    public static async Task<List<Topic>> ShowNameAsync(this JudgeDb db, int userId, string name)
    {
        var own = db.ParticipantsWith(userId);
        var alone = own.Where(row => !row.IsTeam);
        var teams = await db
            .Participants.Where(row => row.IsTeam && alone.Any(one => one.ContestId == row.ContestId))
            .Select(row => new { row.ContestId, row.Name })
            .ToListAsync();

        // As on entering a contest, a team keeps the name that it had first.
        List<int> clashes =
        [
            .. teams
                .Where(team => team.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(team => team.ContestId),
        ];
        var marked = $"{name} (user)";
        await alone.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.Name, row => clashes.Contains(row.ContestId) ? marked : name)
        );

        // Someone who only upsolves is in a contest's tables too.
        var contests = db.Contests.Where(contest =>
            own.Any(row => row.ContestId == contest.Id)
            || db.Submissions.Any(row => row.UserId == userId && row.ContestId == contest.Id)
        );
        await contests.ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + 1));
        return
        [
            .. (await contests.AsNoTracking().ToListAsync()).Select(contest => contest.Topic),
            .. await db.OutdateClassesOfAsync(userId),
            Topic.Results,
            Topic.Sessions(userId),
        ];
    }

    /// <summary>The rows of standings that the user is, or is a member of.</summary>
    public static IQueryable<Participant> ParticipantsWith(this JudgeDb db, int userId) =>
        db.Participants.Where(row =>
            db.Members.Any(member => member.ParticipantId == row.Id && member.UserId == userId)
        );
}
