using System.Collections.Concurrent;
using Hangfire;
using Hangfire.Common;
using Judge.Data.Outages;
using Judge.Worker.Jobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Upkeep;

/// <summary>
/// Registers the <see cref="UpkeepTasks"/> as recurring jobs at every start, and runs one when Hangfire calls. Where
/// several sites share a database, Hangfire gives each run to one of them.
/// </summary>
internal sealed partial class UpkeepScheduler(
    JobStorage storage,
    JobFilterCollection filters,
    IServiceScopeFactory scopes,
    IHostApplicationLifetime lifetime,
    ILogger<UpkeepScheduler> logger
) : BackgroundService
{
    private const string Scheduling = "schedule the upkeep";

    private readonly ConcurrentDictionary<string, bool> running = [];
    private readonly ConcurrentDictionary<string, string> lastFaults = [];

    [JobDisplayName("Upkeep: {0}")]
    public async Task<string?> RunAsync(string action, string id)
    {
        // While one run is stuck on the database, later ones must not take the site's other threads too.
        if (UpkeepTasks.All.FirstOrDefault(task => task.Id == id) is not { } task || !running.TryAdd(id, true))
        {
            return null;
        }

        try
        {
            await using var scope = scopes.CreateAsyncScope();
            var done = await task.RunAsync(scope.ServiceProvider, lifetime.ApplicationStopping);
            lastFaults.TryRemove(action, out _);
            return done;
        }
        catch (Exception) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception error)
        {
            NoteFault(action, error);
            throw;
        }
        finally
        {
            running.TryRemove(id, out _);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!TrySchedule())
        {
            await Task.Delay(TimeSpan.FromSeconds(3), stoppingToken);
        }
    }

    private bool TrySchedule()
    {
        try
        {
            var recurring = new RecurringJobManager(storage, filters);
            foreach (var (id, action, cron, _) in UpkeepTasks.All)
            {
                var job = Job.FromExpression<UpkeepScheduler>(
                    scheduler => scheduler.RunAsync(action, id),
                    WorkerPool.SiteQueue
                );
                recurring.AddOrUpdate(id, job, cron, new RecurringJobOptions());
            }

            return true;
        }
        catch (Exception error)
        {
            NoteFault(Scheduling, error);
            return false;
        }
    }

    /// <summary>An outage is logged once, and not at every run.</summary>
    private void NoteFault(string action, Exception error)
    {
        var cause = Outage.Explain(error);
        if (lastFaults.GetValueOrDefault(action) != cause)
        {
            LogFailed(action, lastFaults[action] = cause);
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot {Chore}, and will try again: {Cause}")]
    private partial void LogFailed(string chore, string cause);
}
