using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Worker.Judgings;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Upkeep;

/// <summary>
/// Queues again the judgings that ended as JE through no fault of the jury, so that they get their true result once the
/// cause is gone. Each try is a rejudge: it waits behind live submissions, and the JE stands until it succeeds.
/// </summary>
internal sealed class JudgeErrorRetry(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    public static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(5),
        LongestPause = TimeSpan.FromMinutes(5);

    /// <returns>How many were queued.</returns>
    public async Task<int> QueueDueAsync()
    {
        // The first look is outside the transaction, so the write lock is taken only when there is something to write.
        if (await DueAsync() is [])
        {
            return 0;
        }

        var count = await db.InTransactionAsync(async () =>
        {
            var due = await DueAsync();
            db.Judgings.AddRange(
                due.Select(fault => new Judging
                {
                    SubmissionId = fault.SubmissionId,
                    RevisionId = fault.CurrentRevisionId,
                    Reason = JudgingReason.Rejudge,
                    RunsEverything = fault.RunsEverything,
                    Attempts = JudgingHandler.Attempts - (fault.KilledWorkers ? 2 : 1),
                    QueuedAt = clock.GetUtcNow(),
                })
            );
            await db.SaveChangesAsync();

            // When several tries fail in a row, the history keeps only the first and the latest.
            List<long> repeats =
            [
                .. due.Where(fault => !fault.KilledWorkers && !fault.Counts && fault.Run.Count > 1)
                    .Select(fault => fault.Run[0].Id),
            ];
            await db.Judgings.Where(row => repeats.Contains(row.Id)).ExecuteDeleteAsync();
            return due.Count;
        });
        changes.Announce(Topic.Queue);
        return count;
    }

    private async Task<List<Fault>> DueAsync()
    {
        // A JE with test results is a checker's complaint about the jury, which would only repeat.
        var real = db.Judgings.Where(row => row.Reason <= JudgingReason.Rejudge);
        var latest = await real.Where(row =>
                row.Verdict == Verdict.JE
                && row.Attempts >= JudgingHandler.Attempts
                && !row.Tests.Any()
                && !row.Submission.User.IsErased
                && !real.Any(later => later.SubmissionId == row.SubmissionId && later.Id > row.Id)
            )
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.SubmissionId,
                row.Submission.Problem.RevisionId,
                row.RunsEverything,
                row.Submission.JudgingId,
            })
            .ToListAsync();
        if (latest is [])
        {
            return [];
        }

        var submissions = latest.ConvertAll(row => row.SubmissionId);
        var histories = (
            await real.Where(row => submissions.Contains(row.SubmissionId))
                .OrderByDescending(row => row.Id)
                .Select(row => new
                {
                    row.SubmissionId,
                    row.Verdict,
                    Try = new Try(row.Id, row.Attempts, row.FinishedAt),
                })
                .ToListAsync()
        ).ToLookup(row => row.SubmissionId);
        var faults = latest.ConvertAll(row => new Fault(
            row.SubmissionId,
            row.RevisionId!.Value,
            row.RunsEverything,
            row.JudgingId == row.Id,
            [.. histories[row.SubmissionId].TakeWhile(other => other.Verdict == Verdict.JE).Select(other => other.Try)]
        ));

        // Outside a transaction, another site may have queued it between the two reads.
        faults.RemoveAll(fault => fault.Run is []);
        var now = clock.GetUtcNow();
        var due = faults.FindAll(fault => !fault.KilledWorkers && fault.IsDue(now));

        // A submission whose workers died may be innocent: the one beside it may have killed them. So it runs once
        // more when nothing else is queued.
        if (
            due is []
            && faults.Find(fault =>
                fault.KilledWorkers && fault.Run.Count(one => one.KilledWorkers) == 1 && fault.IsDue(now)
            )
                is { } suspect
            && !await db.Judgings.AnyAsync(row => row.Status == JobStatus.Queued || row.Status == JobStatus.Running)
        )
        {
            due.Add(suspect);
        }

        return due;
    }

    private sealed record Try(long Id, int Attempts, DateTimeOffset? FinishedAt)
    {
        public bool KilledWorkers => Attempts > JudgingHandler.Attempts;
    }

    /// <param name="Counts">Whether the latest JE is the submission's result.</param>
    /// <param name="Run">The JEs at the end of its history, latest first.</param>
    private sealed record Fault(
        long SubmissionId,
        int CurrentRevisionId,
        bool RunsEverything,
        bool Counts,
        List<Try> Run
    )
    {
        public bool KilledWorkers => Run[0].KilledWorkers;

        /// <summary>
        /// The pause is a quarter of the time that the fault has lasted, so a short one is soon over and a long one
        /// costs little.
        /// </summary>
        public bool IsDue(DateTimeOffset now) =>
            now - Run[0].FinishedAt
            >= TimeSpan.FromTicks(
                Math.Clamp(
                    (Run[0].FinishedAt - Run[^1].FinishedAt)?.Ticks / 4 ?? 0,
                    ShortestPause.Ticks,
                    LongestPause.Ticks
                )
            );
    }
}
