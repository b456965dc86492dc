using Judge.App.Standings;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Saves a finished judging, and makes it the submission's result if it is the one that should count.
/// </summary>
public sealed class JudgingRecorder(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <param name="finished">A claimed judging that the scope's context tracks.</param>
    /// <exception cref="DbUpdateConcurrencyException">The claim was lost, and nothing is saved.</exception>
    public async Task RecordAsync(Judging finished)
    {
        finished.FinishedAt = clock.GetUtcNow();
        await db.InTransactionAsync(async () =>
        {
            await db.SaveChangesAsync();
            if (finished.Reason == JudgingReason.Final)
            {
                await db.SettleFinalAsync(finished.RevisionId, finished.FinishedAt.Value);
            }
            else if (await ShouldCountAsync(finished.Id))
            {
                await db
                    .Submissions.Where(row => row.Id == finished.SubmissionId)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.JudgingId, finished.Id));
            }
        });
        changes.Announce(Topic.Results);
    }

    // Judgings finish in any order. A judging counts if it was made against the problem as it is now, unless a later
    // such judging counts already. A fault of the judge never replaces a result that the submission had.
    private Task<bool> ShouldCountAsync(long id) =>
        db.Judgings.AnyAsync(row =>
            row.Id == id
            && row.Reason <= JudgingReason.Rejudge
            && row.Verdict != Verdict.JE
            && row.Revision.JudgingKey == row.Submission.Problem.Revision!.JudgingKey
            && (
                row.Id > row.Submission.JudgingId
                || row.Submission.Judging!.Revision.JudgingKey != row.Revision.JudgingKey
                || row.Submission.Judging.Verdict == Verdict.JE
            )
        );
}
