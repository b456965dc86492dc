using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.Client;
using Hangfire.Common;
using Hangfire.Server;
using Hangfire.States;
using Judge.Data.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Worker.Jobs;

/// <summary>Runs Hangfire's workers for this process's pools, and on a site its scheduler of recurring jobs.</summary>
internal sealed class HangfireServer(
    Node self,
    JobStorage storage,
    JobFilterCollection filters,
    IServiceScopeFactory scopes
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var server = Start();
        await Task.Delay(Timeout.Infinite, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        server.SendStop();
        await server.WaitForShutdownAsync(CancellationToken.None);
    }

    // Storage, activator and filters are all given here. Hangfire's static defaults would retry a job ten times, and
    // would be shared by all hosts in a test process.
    private BackgroundProcessingServer Start()
    {
        var performer = new BackgroundJobPerformer(filters, new AspNetCoreJobActivator(scopes), TaskScheduler.Default);
        var stateChanger = new BackgroundJobStateChanger(filters);
        var queues = WorkerPool.QueuesOf(self).ToList();
        var processes = queues.ConvertAll(one =>
            new Hangfire.Server.Worker([one.Queue], performer, stateChanger).UseBackgroundPool(one.Threads)
        );
        if (self.IsSite)
        {
            processes.Add(
                new RecurringJobScheduler(new BackgroundJobFactory(filters), PollInterval).UseBackgroundPool(1)
            );
        }

        return new BackgroundProcessingServer(
            storage,
            processes,
            new Dictionary<string, object>
            {
                ["Queues"] = queues.Select(one => one.Queue).ToArray(),
                ["WorkerCount"] = queues.Sum(one => one.Threads),
            },
            new BackgroundProcessingServerOptions
            {
                ServerName = $"{self.Host}:{self.Id:N}",

                // By default Hangfire waits longer after each failure, and so for minutes after an outage.
                RetryDelay = _ => PollInterval,
                ServerCheckInterval = NodeTable.Lease,
            }
        );
    }
}
