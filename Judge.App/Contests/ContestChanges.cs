using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

internal static class ContestChanges
{
    /// <summary>
    /// Reads a contest under the write lock, changes it in one transaction, and notifies its live pages.
    /// </summary>
    /// <param name="isEntry">Whether it only adds a participant, which others see in the standings alone.</param>
    public static async Task<T> ChangeContestAsync<T>(
        this JudgeDb db,
        ChangeFeed changes,
        int contestId,
        Func<Contest, Task<T>> change,
        bool isEntry = false
    )
    {
        try
        {
            var (result, topic) = await db.InTransactionAsync(async () =>
            {
                var contest = await db.Contests.SingleOrDefaultAsync(row => row.Id == contestId)
                    ?? throw new BadInputException("This contest has been deleted.");
                var result = await change(contest);
                contest.Version++;
                await db.SaveChangesAsync();
                return (result, contest.Topic);
            });
            changes.Announce(isEntry ? [Topic.Results] : [topic, Topic.Results]);
            return result;
        }
        finally
        {
            // If these rows stayed tracked, the next change would read them instead of the database, and would also
            // save the edits of a change that was refused.
            foreach (
                var entry in db
                    .ChangeTracker.Entries()
                    .Where(entry => entry.Entity is Contest or ContestProblem or Participant or Member or Clarification)
                    .ToList()
            )
            {
                entry.State = EntityState.Detached;
            }
        }
    }

    /// <inheritdoc cref="ChangeContestAsync{T}"/>
    public static Task ChangeContestAsync(
        this JudgeDb db,
        ChangeFeed changes,
        int contestId,
        Func<Contest, Task> change
    ) => db.ChangeContestAsync(changes, contestId, async contest =>
        {
            await change(contest);
            return true;
        });

    /// <summary>The same, for a change that may publish something. Any change of times or settings may.</summary>
    public static Task<T> ChangeContestGuardedAsync<T>(
        this JudgeDb db,
        ChangeFeed changes,
        int contestId,
        Consent? consent,
        Func<Contest, Task<T>> change
    ) =>
        db.ChangeContestAsync(changes, contestId, contest =>
            db.GuardPublicationAsync(contestId, consent, () => change(contest))
        );

    public static IQueryable<Participant> OfficialIn(this JudgeDb db, Contest contest) =>
        db.Participants.Where(row => row.ContestId == contest.Id && !row.IsVirtual);

    /// <summary>
    /// Call it after participants' times have changed. It updates the contest's closing time and its freeze, and
    /// refuses times that exclude an existing submission.
    /// </summary>
    public static async Task UpdateScheduleAsync(this JudgeDb db, Contest contest, DateTimeOffset now)
    {
        await db.SaveChangesAsync();
        contest.ClosesAt = await db.OfficialIn(contest)
            .Where(row => row.End > contest.End)
            .OrderByDescending(row => row.End)
            .Select(row => (DateTimeOffset?)row.End)
            .FirstOrDefaultAsync()
            ?? contest.End;
        var submissions = db.Submissions.Where(row => row.ContestId == contest.Id);
        if (
            await submissions
                .Where(row => row.SubmittedAt < row.Participant!.Start || row.SubmittedAt >= row.Participant.End)
                .Select(row => new { row.Participant!.Name, row.SubmittedAt })
                .FirstOrDefaultAsync() is
            { } outside
        )
        {
            throw new BadInputException(
                $"{outside.Name} submitted at {ContestTimes.InUtc(outside.SubmittedAt)}, "
                    + "which this change would put outside their time. Choose times that keep it in."
            );
        }

        // Kept results and a final ranking would leave out what is submitted from now on.
        if (!contest.IsOver(now))
        {
            await SettledResults.DropKeptAsync(db, contest.Id);
            await db.DiscardFinalsAsync(contest.Id);
        }

        // When a finished contest is extended, the results that were revealed are frozen again.
        if (!contest.IsOver(now) && (contest.IsUnfrozen || contest.RevealedParticipantId is not null))
        {
            (contest.IsUnfrozen, contest.RevealedParticipantId, contest.RevealedProblemId) = (false, null, null);
            await submissions.ExecuteUpdateAsync(set => set.SetProperty(row => row.IsRevealed, false));
        }
    }
}
