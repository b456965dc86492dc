using Judge.Core;
using Judge.Core.Data;
using Judge.Core.Submissions;
using Judge.Worker.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Recovery;

/// <summary>
/// Queues again the judgings that ended as JE through no fault of the jury, so that they get their true result once the
/// cause is gone. Each try is a rejudge: it waits behind live submissions, and the JE stands until it succeeds.
/// </summary>
public sealed class SecondChances(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    public static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(5), LongestPause = TimeSpan.FromMinutes(5);

    /// <returns>How many were queued.</returns>
    public async Task<int> GrantAsync()
    {
        // Looked for twice, so that the write lock is taken only when there is something to write.
        if (await DueAsync() is [])
        {
            return 0;
        }

        var count = await db.InTransactionAsync(async () =>
        {
            var due = await DueAsync();
            db.Judgings.AddRange(due.Select(fault => new Judging
            {
                SubmissionId = fault.SubmissionId,
                RevisionId = fault.CurrentRevisionId,
                Reason = JudgingReason.Rejudge,
                RunsEverything = fault.RunsEverything,
                Attempts = JudgeJob.MostAttempts - (fault.KilledWorkers ? 2 : 1),
                QueuedAt = clock.GetUtcNow(),
            }));
            await db.SaveChangesAsync();

            // Of a run of failed tries, the history keeps the first and the latest.
            List<long> repeats = [.. due.Where(fault => !fault.KilledWorkers && !fault.Counts && fault.Id != fault.FirstId).Select(fault => fault.Id)];
            await db.Judgings.Where(row => repeats.Contains(row.Id)).ExecuteDeleteAsync();
            return due.Count;
        });
        changes.Announce(Topic.Queue);
        return count;
    }

    private async Task<List<Fault>> DueAsync()
    {
        // A JE with test results is a checker's complaint about the jury, which would only repeat.
        var real = db.Judgings.Where(row => row.Reason != JudgingReason.Preview);
        var faults = await (
            from row in real
            where row.Verdict == Verdict.JE && row.Attempts >= JudgeJob.MostAttempts && !row.Tests.Any()
                && !real.Any(later => later.SubmissionId == row.SubmissionId && later.Id > row.Id)
            let run = real.Where(other => other.SubmissionId == row.SubmissionId
                && !real.Any(good => good.SubmissionId == row.SubmissionId && good.Id >= other.Id && good.Verdict != Verdict.JE))
            orderby row.Id
            select new Fault(
                row.Id,
                row.SubmissionId,
                row.Submission.Problem.RevisionId!.Value,
                row.RunsEverything,
                row.Submission.JudgingId == row.Id,
                row.Attempts > JudgeJob.MostAttempts,
                run.Count(other => other.Attempts > JudgeJob.MostAttempts),
                run.Min(other => other.Id),
                run.OrderBy(other => other.Id).Select(other => other.FinishedAt).First(),
                row.FinishedAt)).ToListAsync();
        var now = clock.GetUtcNow();
        var due = faults.FindAll(fault => !fault.KilledWorkers && fault.IsRested(now));

        // Its workers may have died of something else, such as the submission beside it. So it runs once more, alone.
        if (due is [] && faults.Find(fault => fault.KilledWorkers && fault.DeadlyRounds == 1 && fault.IsRested(now)) is { } suspect
            && !await db.Judgings.AnyAsync(row => row.Status == JudgingStatus.Queued || row.Status == JudgingStatus.Judging))
        {
            due.Add(suspect);
        }

        return due;
    }

    /// <summary>A submission's latest judging, at the end of a run of JEs.</summary>
    /// <param name="DeadlyRounds">How many of that run ended because workers died.</param>
    private sealed record Fault(
        long Id, long SubmissionId, int CurrentRevisionId, bool RunsEverything, bool Counts, bool KilledWorkers, int DeadlyRounds, long FirstId, DateTimeOffset? FirstAt, DateTimeOffset? LastAt)
    {
        /// <summary>The pause is a quarter of the time that the fault has lasted, so a short one is soon over and a long one costs little.</summary>
        public bool IsRested(DateTimeOffset now) =>
            now - LastAt >= TimeSpan.FromTicks(Math.Clamp((LastAt - FirstAt)?.Ticks / 4 ?? 0, ShortestPause.Ticks, LongestPause.Ticks));
    }
}
