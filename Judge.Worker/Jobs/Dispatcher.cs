using System.Collections.Concurrent;
using Hangfire;
using Hangfire.States;
using Judge.App.Jobs;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Data.Outages;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>
/// Hands waiting jobs to Hangfire, one for each free worker. It looks at start, after every change and once a second,
/// so a restart, a lost announcement or a lost Hangfire job loses no work.
/// </summary>
internal sealed partial class Dispatcher(
    Node self,
    JobSelector selector,
    JobsInHand inHand,
    IBackgroundJobClient hangfire,
    ChangeFeed changes,
    IServiceScopeFactory scopes,
    ILogger<Dispatcher> logger
) : BackgroundService
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1),
        RecoveryInterval = TimeSpan.FromSeconds(3);

    /// <summary>A job that no worker has claimed this long after its hand-over is taken back.</summary>
    private static readonly TimeSpan DeliveryTimeout = TimeSpan.FromSeconds(10);

    private readonly WorkerPool[] pools = [.. WorkerPool.Of(self)];
    private readonly ChangeFeed.Listener listener = changes.Listen(Topic.Queue, Topic.Drafts);
    private readonly ConcurrentDictionary<(JobKind Kind, long Id), (string HangfireId, long Deadline)> handedOver = [];
    private readonly CancellationTokenSource stopping = new();

    /// <summary>The pools whose last free worker was just given a job. More jobs probably wait for them.</summary>
    private readonly HashSet<WorkerPool> filled = [];
    private long nextRecovery;
    private string? lastFault;

    /// <summary>Tells this process's workers to put their jobs back in the queue.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>
    /// If the worker could not claim the job, recovery then need not wait for the delivery's time-out.
    /// </summary>
    public void NoteDelivered(JobKind kind, long id) => handedOver.TryRemove((kind, id), out _);

    /// <summary>Tells the dispatcher that a worker of this process has become free.</summary>
    public void Wake() => listener.Wake();

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        // In this order, or a job that was put back would be handed over again.
        await base.StopAsync(cancellationToken);
        await stopping.CancelAsync();
    }

    public override void Dispose()
    {
        stopping.Dispose();
        listener.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            try
            {
                await RecoverIfDueAsync();
                await DispatchAsync(stoppingToken);
            }
            catch (Exception error)
            {
                // An outage is logged once, and not every second.
                var cause = Outage.Explain(error);
                if (!stoppingToken.IsCancellationRequested && cause != lastFault)
                {
                    LogFailed(lastFault = cause);
                }
            }

            await listener.WaitAsync(LookInterval, stoppingToken);
        }
    }

    private async Task DispatchAsync(CancellationToken cancellation)
    {
        foreach (var pool in pools)
        {
            // If this process is busy and another of the pool is not, that one's dispatcher finds the job.
            while (
                !cancellation.IsCancellationRequested
                && inHand.HasIdleWorker(pool)
                && await selector.TakeAsync(pool, expectsJob: filled.Remove(pool)) is var (kind, job, fillsPool)
            )
            {
                var (title, name, id, isSuspect) = (kind.TitleOf(job), kind.Name, job.Id, JobSelector.IsSuspect(job));
                var hangfireId = hangfire.Create<HangfireJob>(
                    delivery => delivery.RunAsync(title, name, id, isSuspect),
                    new EnqueuedState(pool.Queue)
                );
                handedOver[(kind, id)] = (
                    hangfireId,
                    Environment.TickCount64 + (long)DeliveryTimeout.TotalMilliseconds
                );
                if (fillsPool)
                {
                    filled.Add(pool);
                    break;
                }
            }
        }
    }

    private async Task RecoverIfDueAsync()
    {
        var now = Environment.TickCount64;
        if (now < nextRecovery)
        {
            return;
        }

        await using var scope = scopes.CreateAsyncScope();
        foreach (var pool in pools)
        {
            await scope.ServiceProvider.GetRequiredService<JobRecovery>().RecoverAsync(pool, IsOnItsWay);
        }

        foreach (var expired in handedOver.Where(one => one.Value.Deadline <= now))
        {
            handedOver.TryRemove(expired);
        }

        (nextRecovery, lastFault) = (now + (long)RecoveryInterval.TotalMilliseconds, null);

        bool IsOnItsWay(JobKind kind, long id)
        {
            if (!handedOver.TryGetValue((kind, id), out var sent))
            {
                return false;
            }

            if (sent.Deadline <= now)
            {
                // The job gets a new Hangfire job, and this one would pile up while the workers are stuck.
                hangfire.Delete(sent.HangfireId, EnqueuedState.StateName);
            }

            return sent.Deadline > now;
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot read the queue, and will try again: {Cause}")]
    private partial void LogFailed(string cause);
}
