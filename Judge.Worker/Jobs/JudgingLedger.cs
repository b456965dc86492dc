using Judge.Core;
using Judge.Core.Data;
using Judge.Core.Submissions;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>The steps of a judging's row, each atomic: queued, claimed, and then recorded or released.</summary>
public sealed class JudgingLedger(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>The row, tracked, or null when it is not waiting any more. Saving it fails once the claim is lost.</summary>
    public async Task<Judging?> ClaimAsync(long id)
    {
        var claim = Guid.NewGuid();
        var judging = await db.InTransactionAsync(async () =>
        {
            var claimed = await db.Judgings.Where(row => row.Id == id && row.Status == JudgingStatus.Queued).ExecuteUpdateAsync(set => set
                .SetProperty(row => row.Status, JudgingStatus.Judging)
                .SetProperty(row => row.Claim, claim)
                .SetProperty(row => row.Attempts, row => row.Attempts + 1));
            return claimed == 1 ? await LoadWithoutResultsAsync(id, claim) : null;
        });
        if (judging is not null)
        {
            changes.Announce(Topic.Queue, Topic.Submission(judging.SubmissionId));
        }

        return judging;
    }

    /// <summary>Drops whatever this attempt has found, saved or not, and gives the row afresh.</summary>
    public Task<Judging> StartOverAsync(Judging judging)
    {
        db.ChangeTracker.Clear();
        return db.InTransactionAsync(() => LoadWithoutResultsAsync(judging.Id, judging.Claim));
    }

    public async Task ReleaseAsync(Judging judging, bool countsAsAttempt)
    {
        await db.Judgings.Where(row => row.Id == judging.Id && row.Claim == judging.Claim && row.Status == JudgingStatus.Judging).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Status, JudgingStatus.Queued)
            .SetProperty(row => row.Claim, (Guid?)null)
            .SetProperty(row => row.Attempts, countsAsAttempt ? judging.Attempts : judging.Attempts - 1));
        changes.Announce(Topic.Submission(judging.SubmissionId));
    }

    /// <summary>Saves a finished judging, and makes it the submission's result if it is the one that should count.</summary>
    public async Task RecordAsync(Judging judging)
    {
        judging.FinishedAt = clock.GetUtcNow();
        await db.InTransactionAsync(async () =>
        {
            await db.SaveChangesAsync();
            if (await ShouldCountAsync(judging.Id))
            {
                await db.Submissions.Where(row => row.Id == judging.SubmissionId).ExecuteUpdateAsync(set => set.SetProperty(row => row.JudgingId, judging.Id));
            }
        });
        changes.Announce(Topic.Submission(judging.SubmissionId), Topic.Results);
    }

    // Judgings finish in any order. One counts when it is of the problem as it is now, unless a later one of that kind
    // counts already. A fault of the judge never takes away a result that the contestant had.
    private Task<bool> ShouldCountAsync(long id) => db.Judgings.AnyAsync(row => row.Id == id
        && row.Reason != JudgingReason.Preview
        && row.Verdict != Verdict.JE
        && row.Revision.JudgingKey == row.Submission.Problem.Revision!.JudgingKey
        && (row.Id > row.Submission.JudgingId || row.Submission.Judging!.Revision.JudgingKey != row.Revision.JudgingKey || row.Submission.Judging.Verdict == Verdict.JE));

    private async Task<Judging> LoadWithoutResultsAsync(long id, Guid? claim)
    {
        var judging = await db.Judgings.SingleOrDefaultAsync(row => row.Id == id && row.Claim == claim) ?? throw new DbUpdateConcurrencyException();
        await db.TestResults.Where(row => row.JudgingId == id).ExecuteDeleteAsync();
        judging.Runs = 0;
        return judging;
    }
}
