using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.App.Authoring;

/// <summary>
/// Does some of a job's work, writing progress and report into it, and says whether the job is then finished.
/// </summary>
public delegate Task<bool> JobTurn(DraftJob job, CancellationToken cancellation);

/// <summary>
/// Keeps a job's row in step with its work: progress goes to the row, and a row that is cancelled or gone stops the
/// work.
/// </summary>
public sealed partial class JobTurns(JudgeDb db, ChangeFeed changes, TimeProvider clock, ILogger<JobTurns> logger)
{
    /// <summary>Turns in which the server may die, before the job is given up.</summary>
    private const int MostAttempts = 3;

    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(400);

    /// <param name="turn">Runs beside this method, so it must not use this scope's database context.</param>
    /// <param name="stopping">When the server stops, the job stays as its last turn left it.</param>
    /// <param name="workerId">
    /// The process that claims the job for this turn. Null for a job that no other process would take.
    /// </param>
    public async Task TakeAsync(long id, JobTurn turn, CancellationToken stopping, Guid? workerId = null)
    {
        var open = db.DraftJobs.Where(row => row.Id == id && row.Status <= DraftJobStatus.Running);
        var claimed = await open.Where(row => row.WorkerId == null)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(row => row.Status, DraftJobStatus.Running)
                        .SetProperty(row => row.WorkerId, workerId)
                        .SetProperty(row => row.Attempts, row => row.Attempts + 1),
                CancellationToken.None
            );
        open = open.Where(row => row.WorkerId == workerId);
        if (claimed == 0 || await open.AsNoTracking().SingleOrDefaultAsync(CancellationToken.None) is not { } job)
        {
            return;
        }

        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var work = Task.Run(() => AttemptAsync(job, turn, cancel.Token), CancellationToken.None);
        try
        {
            while (
                await Task.WhenAny(work, Task.Delay(Pulse, CancellationToken.None)) != work
                && await open.ExecuteUpdateAsync(
                    set => set.SetProperty(row => row.Progress, job.Progress),
                    CancellationToken.None
                ) == 1
            )
            {
                changes.Announce(Topic.Drafts);
            }
        }
        finally
        {
            await cancel.CancelAsync();
            await work;
        }

        var now = clock.GetUtcNow();
        await open.ExecuteUpdateAsync(
            set =>
                set.SetProperty(row => row.Status, job.Status)
                    .SetProperty(row => row.Progress, job.Progress)
                    .SetProperty(row => row.Fault, job.Fault)
                    .SetProperty(row => row.ReportJson, job.ReportJson)
                    .SetProperty(row => row.Attempts, 0)
                    .SetProperty(row => row.TouchedAt, now)
                    .SetProperty(row => row.WorkerId, (Guid?)null),
            CancellationToken.None
        );
        changes.Announce(Topic.Drafts);
    }

    private async Task AttemptAsync(DraftJob job, JobTurn turn, CancellationToken cancellation)
    {
        try
        {
            job.Status =
                job.Attempts > MostAttempts
                    ? throw new JudgeFaultException($"The server stopped during this work, {MostAttempts} times.")
                : await turn(job, cancellation) ? DraftJobStatus.Done
                : DraftJobStatus.Running;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Cancelled, replaced or left for the next start: the row already says which.
        }
        catch (Exception error)
        {
            var isForeseen = error is BadInputException or JudgeFaultException;
            (job.Status, job.Fault) = (
                DraftJobStatus.Failed,
                isForeseen ? error.Message : $"The fault is the judge's, and is in the server's log: {error.Message}"
            );
            if (!isForeseen)
            {
                LogFailed(job.Id, error);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Draft job {Id} failed.")]
    private partial void LogFailed(long id, Exception error);
}
