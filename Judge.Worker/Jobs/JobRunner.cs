using Judge.App.Jobs;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Data.Outages;
using Judge.Worker.Remote;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>
/// Makes one attempt at a job of any kind: claims it, runs its handler, and records the result or queues the job again.
/// Given a job twice, it does nothing the second time.
/// </summary>
internal sealed partial class JobRunner<TJob>(
    JobClaims<TJob> claims,
    TeacherAllowances allowances,
    IServiceScopeFactory scopes,
    ILogger<JobRunner<TJob>> logger
)
    where TJob : Job
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    public async Task<JobOutcome> RunAsync(long id, JobHandler<TJob> handler, CancellationToken stopping)
    {
        try
        {
            return await claims.ClaimAsync(id) is { } job
                ? await AttemptAsync(job, handler, stopping)
                : new JobOutcome("Nothing to do: it has ended, or another worker has it");
        }
        catch (DbUpdateConcurrencyException)
        {
            LogDropped(typeof(TJob).Name, id);
            return new JobOutcome("Dropped: it was cancelled, or given to another worker");
        }
        catch (Exception error)
        {
            // The database itself failed. The job is still unfinished, so recovery will queue it again.
            LogFault(typeof(TJob).Name, id, Outage.Explain(error), null);
            return JobOutcome.Of(error) with { WorkerPause = RetryDelay };
        }
    }

    private static bool IsDatabaseAway(Exception error) =>
        Outage.Of(error) is { } outage
        && (
            outage == Outage.DatabaseLocked
            || outage == Outage.DatabaseAbsent
            || outage == Outage.DatabaseOutOfReach
            || outage == Outage.DatabaseUnwritable
        );

    private async Task<JobOutcome> AttemptAsync(TJob job, JobHandler<TJob> handler, CancellationToken stopping)
    {
        try
        {
            if (job.Attempts > handler.MostAttempts)
            {
                job = await FailAsync(job, handler, new JudgeFaultException(handler.DiedTooOften));
            }
            else
            {
                var status = await RunWatchedAsync(job, handler, stopping);
                await (
                    status == JobStatus.Queued && handler.OrderAfterGivingWay is { } order
                        ? claims.GiveWayAsync(job, order)
                        : claims.RecordAsync(job, status, handler.Save)
                );
            }

            if (job.Fault is { } fault)
            {
                LogFault(typeof(TJob).Name, job.Id, fault, null);
                return JobOutcome.Of(new JudgeFaultException(fault));
            }

            return new JobOutcome(handler.Summarise(job));
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            await claims.ReleaseAsync(job, countsAsAttempt: false);
            return new JobOutcome("Queued again, because its process is stopping");
        }
        catch (Exception error) when (error is SiteUnavailableException || IsDatabaseAway(error))
        {
            LogFault(typeof(TJob).Name, job.Id, Outage.Explain(error), null);
            await claims.ReleaseAsync(job, countsAsAttempt: false);
            return JobOutcome.Of(error) with { WorkerPause = RetryDelay * 3 };
        }
        catch (Exception error) when (error is not DbUpdateConcurrencyException)
        {
            // The real cause may be a lost claim: it cancels the handler, and it lets a save collide with the rows of
            // the worker that took over.
            await claims.RequireAsync(job);
            return await RetryOrFailAsync(job, handler, error);
        }
    }

    private async Task<JobOutcome> RetryOrFailAsync(TJob job, JobHandler<TJob> handler, Exception error)
    {
        var isForeseen = error is JudgeFaultException or BadInputException;
        if (handler.RetriesFaults || !isForeseen)
        {
            var trace = isForeseen || Outage.Of(error) is not null ? null : error;
            LogFault(typeof(TJob).Name, job.Id, Outage.Explain(error), trace);
        }

        if (handler.RetriesFaults && job.Attempts < handler.MostAttempts)
        {
            await claims.ReleaseAsync(job, countsAsAttempt: true);
            return JobOutcome.Of(error) with { RetryDelay = RetryDelay * job.Attempts };
        }

        await FailAsync(job, handler, error);
        return JobOutcome.Of(error);
    }

    private async Task<TJob> FailAsync(TJob job, JobHandler<TJob> handler, Exception error)
    {
        // Half of a program's result means nothing. Any other job keeps the report of the steps that it did.
        job = handler.RetriesFaults ? await claims.StartOverAsync(job, handler.ResetAsync) : job;
        await claims.RecordAsync(job, await handler.FailAsync(job, error), handler.Save);
        return job;
    }

    private async Task<JobStatus> RunWatchedAsync(TJob job, JobHandler<TJob> handler, CancellationToken stopping)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var timer = new PeriodicTimer(handler.WatchInterval);
        var watching = WatchAsync(job, timer, cancellation);
        try
        {
            var status = job.Status;
            await allowances.RunJobAsync(job, async () => status = await handler.RunAsync(job, cancellation.Token));
            return status;
        }
        finally
        {
            timer.Dispose();
            await watching;
        }
    }

    /// <summary>
    /// Stores the job's progress until the timer is disposed of, and cancels the work if the claim is lost.
    /// </summary>
    private async Task WatchAsync(TJob job, PeriodicTimer timer, CancellationTokenSource work)
    {
        while (await timer.WaitForNextTickAsync())
        {
            try
            {
                // The handler is using this scope's context, and a context serves one caller at a time.
                await using var scope = scopes.CreateAsyncScope();
                if (!await scope.ServiceProvider.GetRequiredService<JobClaims<TJob>>().ReportProgressAsync(job))
                {
                    await work.CancelAsync();
                    return;
                }
            }
            catch (Exception error)
            {
                // The work goes on. If the database is still failing when it ends, saving the result reports that.
                LogProgressLost(typeof(TJob).Name, job.Id, error);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "{Kind} {Id} met a fault of the judge: {Fault}")]
    private partial void LogFault(string kind, long id, string fault, Exception? error);

    [LoggerMessage(LogLevel.Information, "{Kind} {Id} is no longer this worker's, so its result is dropped.")]
    private partial void LogDropped(string kind, long id);

    [LoggerMessage(LogLevel.Debug, "Cannot store the progress of {Kind} {Id}.")]
    private partial void LogProgressLost(string kind, long id, Exception error);
}
