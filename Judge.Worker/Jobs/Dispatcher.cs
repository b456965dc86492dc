using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.Common;
using Hangfire.Server;
using Hangfire.States;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Data.Outages;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <param name="BuildsTestsAhead">Generate built-in tests before anyone needs them.</param>
public sealed record WorkerOptions(int Workers, bool BuildsTestsAhead)
{
    /// <summary>The key of a process that is no site, and fetches its files from one.</summary>
    public int? KeyId { get; init; }
}

/// <summary>
/// Runs Hangfire's workers and keeps them fed. The database is the truth and the queue only a doorbell: at start, on
/// every change and on a timer, a <see cref="Shift"/> is rung if a row waits and a worker is idle.
/// </summary>
public sealed partial class Dispatcher(
    IServiceProvider services,
    WorkerOptions options,
    ChangeFeed changes,
    JobStorage storage,
    ILogger<Dispatcher> logger
) : BackgroundService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(1),
        RecoveryInterval = TimeSpan.FromSeconds(3);

    private readonly Docket docket = services.GetRequiredService<Docket>();
    private readonly Doorbell doorbell = services.GetRequiredService<Doorbell>();
    private readonly ChangeFeed.Listener bell = changes.Listen(Topic.Queue, Topic.Drafts);
    private CancellationToken stopping;
    private int shifts;
    private long nextRecovery;
    private string? lastFault;

    public override void Dispose()
    {
        bell.Dispose();
        base.Dispose();
    }

    /// <summary>One worker's shift.</summary>
    internal async Task WorkAsync()
    {
        Interlocked.Increment(ref shifts);
        try
        {
            while (!stopping.IsCancellationRequested && await docket.TakeAsync() is { } work)
            {
                doorbell.Answered();
                bell.Wake();
                await docket.RunAsync(work, stopping);
            }

            doorbell.Answered();
        }
        catch (Exception error)
        {
            NoteFault(error);
        }
        finally
        {
            Interlocked.Decrement(ref shifts);
            bell.Wake();
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        stopping = stoppingToken;
        using var server = StartServer();
        try
        {
            while (true)
            {
                await SweepAsync();
                await bell.WaitAsync(SweepInterval, stoppingToken);
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            server.SendStop();
            await server.WaitForShutdownAsync(CancellationToken.None);
        }
    }

    // Storage, activator and filters are all given here: Hangfire's static defaults would retry ten times, and leak
    // between hosts.
    private BackgroundProcessingServer StartServer()
    {
        var filters = new JobFilterCollection();
        var performer = new BackgroundJobPerformer(
            filters,
            new AspNetCoreJobActivator(services.GetRequiredService<IServiceScopeFactory>()),
            TaskScheduler.Default
        );
        string[] queues = [doorbell.Queue];
        return new BackgroundProcessingServer(
            storage,
            [
                new Hangfire.Server.Worker(queues, performer, new BackgroundJobStateChanger(filters)).UseBackgroundPool(
                    options.Workers
                ),
            ],
            new Dictionary<string, object> { ["Queues"] = queues, ["WorkerCount"] = options.Workers },
            new BackgroundProcessingServerOptions
            {
                // By itself it waits longer after each failure, and so for minutes after an outage.
                RetryDelay = _ => SweepInterval,
                ServerCheckInterval = NodeTable.Lease,
            }
        );
    }

    private async Task SweepAsync()
    {
        try
        {
            if (Environment.TickCount64 >= nextRecovery)
            {
                await docket.RecoverAsync();
                nextRecovery = Environment.TickCount64 + (long)RecoveryInterval.TotalMilliseconds;
                await doorbell.TidyAsync();
                lastFault = null;
            }

            if (Volatile.Read(ref shifts) < options.Workers && !doorbell.IsRinging && await docket.HasWorkAsync())
            {
                doorbell.Ring();
            }
        }
        catch (Exception error)
        {
            NoteFault(error);
        }
    }

    /// <summary>An outage is logged once, and not every second.</summary>
    private void NoteFault(Exception error)
    {
        var cause = Outage.Explain(error);
        if (!stopping.IsCancellationRequested && Interlocked.Exchange(ref lastFault, cause) != cause)
        {
            LogSweepFailed(cause);
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot read the queue, and will try again: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
