using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>A judging's steps also keep its test results and its submission in order.</summary>
public sealed class JudgingLedger(JudgeDb db, ChangeFeed changes, KnownNodes knownNodes, TimeProvider clock)
    : RowLedger<Judging>(db, changes, knownNodes)
{
    /// <summary>
    /// Saves a finished judging, and makes it the submission's result if it is the one that should count.
    /// </summary>
    public override async Task RecordAsync(Judging finished)
    {
        finished.FinishedAt = clock.GetUtcNow();
        await Db.InTransactionAsync(async () =>
        {
            await Db.SaveChangesAsync();
            if (await ShouldCountAsync(finished.Id))
            {
                await Db
                    .Submissions.Where(row => row.Id == finished.SubmissionId)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.JudgingId, finished.Id));
            }
        });
        Changes.Announce(Topic.Submission(finished.SubmissionId), Topic.Results);
    }

    protected override Task ClearAsync(Judging claimed)
    {
        var id = claimed.Id;
        claimed.Runs = 0;
        return Db.TestResults.Where(row => row.JudgingId == id).ExecuteDeleteAsync();
    }

    // Judgings finish in any order. One counts when it is of the problem as it is now, unless a later one of that kind
    // counts already. A fault of the judge never takes away a result that the contestant had.
    private Task<bool> ShouldCountAsync(long id) =>
        Db.Judgings.AnyAsync(row =>
            row.Id == id
            && row.Reason != JudgingReason.Preview
            && row.Verdict != Verdict.JE
            && row.Revision.JudgingKey == row.Submission.Problem.Revision!.JudgingKey
            && (
                row.Id > row.Submission.JudgingId
                || row.Submission.Judging!.Revision.JudgingKey != row.Revision.JudgingKey
                || row.Submission.Judging.Verdict == Verdict.JE
            )
        );
}
