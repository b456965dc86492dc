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
    SpareWorkers spares,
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

    /// <summary>The site's pool has only uploads, so a change in the queue of submissions does not wake it.</summary>
    private readonly (WorkerPool Pool, ChangeFeed.Listener Listener)[] pools =
    [
        .. from pool in WorkerPool.Of(self)
        select (
            pool,
            pool.Queue == WorkerPool.SiteQueue
                ? changes.Listen(Topic.Drafts)
                : changes.Listen(Topic.Queue, Topic.Drafts)
        ),
    ];
    private readonly ConcurrentDictionary<(JobKind Kind, long Id), (string HangfireId, long Deadline)> handedOver = [];
    private readonly CancellationTokenSource stopping = new();

    /// <summary>The jobs that were last handed to the spare threads. Some may have ended.</summary>
    private readonly List<(JobKind Kind, long Id)> onSpares = [];
    private string? lastFault;

    /// <summary>Tells this process's workers to put their jobs back in the queue.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>
    /// If the worker could not claim the job, recovery then need not wait for the delivery's time-out.
    /// </summary>
    public void NoteDelivered(JobKind kind, long id) => handedOver.TryRemove((kind, id), out _);

    /// <summary>Tells the dispatcher that a worker of this process has let go of a job of this kind.</summary>
    public void Wake(JobKind kind) => Array.Find(pools, one => one.Pool.Kinds.Contains(kind)).Listener?.Wake();

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        // In this order, or a job that was put back would be handed over again.
        await base.StopAsync(cancellationToken);
        await stopping.CancelAsync();
    }

    public override void Dispose()
    {
        stopping.Dispose();
        Array.ForEach(pools, one => one.Listener.Dispose());
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(pools.Select(one => ServeAsync(one.Pool, one.Listener, stoppingToken)));

    private async Task ServeAsync(WorkerPool pool, ChangeFeed.Listener listener, CancellationToken stoppingToken)
    {
        var nextRecovery = 0L;
        while (true)
        {
            // This is read before the look, so that a job that stalls during the look is not missed.
            var untilStall = pool.SpareQueue is null ? null : spares.UntilNextStall();
            try
            {
                if (Environment.TickCount64 >= nextRecovery)
                {
                    await RecoverAsync(pool);
                    (nextRecovery, lastFault) = (
                        Environment.TickCount64 + (long)RecoveryInterval.TotalMilliseconds,
                        null
                    );
                }

                await DispatchAsync(pool, stoppingToken);
            }
            catch (Exception error)
            {
                // An outage is logged once, and not every second.
                var cause = Outage.Explain(error);
                if (!stoppingToken.IsCancellationRequested && Interlocked.Exchange(ref lastFault, cause) != cause)
                {
                    LogFailed(cause);
                }
            }

            await listener.WaitAsync(untilStall < LookInterval ? untilStall.Value : LookInterval, stoppingToken);
        }
    }

    private async Task DispatchAsync(WorkerPool pool, CancellationToken cancellation)
    {
        // If this process is busy and another of the pool is not, that one's dispatcher finds the job.
        while (
            !cancellation.IsCancellationRequested
            && inHand.CountIn(pool) < pool.Workers
            && await selector.TakeAsync(pool) is { } next
        )
        {
            HandOver(next, pool.Queue);
        }

        if (
            !cancellation.IsCancellationRequested
            && spares.MayTakeJob(pool)
            && await selector.TakeAsync(pool, forSpare: true) is { } extra
        )
        {
            // Stalled jobs may hold every spare thread after a worker's own has become free.
            onSpares.RemoveAll(job => !inHand.Contains(job.Kind, job.Id));
            var hasThread = onSpares.Count < SpareWorkers.Count;
            HandOver(extra, hasThread ? pool.SpareQueue! : pool.Queue);
            onSpares.AddRange(hasThread ? [(extra.Kind, extra.Job.Id)] : []);
        }
    }

    private void HandOver(SelectedJob next, string queue)
    {
        var (kind, job) = next;
        var (title, name, id, isSuspect) = (kind.TitleOf(job), kind.Name, job.Id, JobSelector.IsSuspect(job));
        var hangfireId = hangfire.Create<HangfireJob>(
            delivery => delivery.RunAsync(title, name, id, isSuspect),
            new EnqueuedState(queue)
        );
        handedOver[(kind, id)] = (hangfireId, Environment.TickCount64 + (long)DeliveryTimeout.TotalMilliseconds);
    }

    private async Task RecoverAsync(WorkerPool pool)
    {
        var now = Environment.TickCount64;
        await using var scope = scopes.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<JobRecovery>().RecoverAsync(pool, IsOnItsWay);
        foreach (var expired in handedOver.Where(one => one.Value.Deadline <= now && pool.Kinds.Contains(one.Key.Kind)))
        {
            handedOver.TryRemove(expired);
        }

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
