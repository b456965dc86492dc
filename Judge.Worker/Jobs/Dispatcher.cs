using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.Common;
using Judge.Core;
using Judge.Core.Data;
using Judge.Core.Submissions;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <param name="BuildsTestsAhead">Generate built-in tests before anyone needs them.</param>
public sealed record WorkerOptions(int Workers, bool BuildsTestsAhead);

/// <summary>
/// Runs Hangfire's workers and keeps them fed. The database is the truth and the queue only a doorbell: at start, on
/// every change and on a timer, each unfinished row that has no job gets one.
/// </summary>
internal sealed partial class Dispatcher(
    WorkerOptions options, JobStorage storage, IBackgroundJobClient jobs, Doorbell doorbell, ChangeFeed changes, IServiceScopeFactory scopes, ILogger<Dispatcher> logger)
    : BackgroundService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Storage, activator and filters are all given here: Hangfire's static defaults would retry ten times, and leak between hosts.
        using var server = new BackgroundJobServer(
            new BackgroundJobServerOptions
            {
                WorkerCount = options.Workers,
                Queues = Doorbell.Queues,
                Activator = new AspNetCoreJobActivator(scopes),
                FilterProvider = new JobFilterCollection(),
            },
            storage);
        using var listener = changes.Listen(Topic.Queue);
        await SweepAsync();
        if (options.BuildsTestsAhead)
        {
            BuildTestsJob.Enqueue(jobs);
        }

        try
        {
            while (true)
            {
                await listener.WaitAsync(SweepInterval, stoppingToken);
                await SweepAsync();
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            server.SendStop();
            await server.WaitForShutdownAsync(CancellationToken.None);
        }
    }

    private async Task SweepAsync()
    {
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();

            // One server has the data to itself, so a row that is being judged with no job of ours was cut off.
            var running = await db.Judgings.Where(row => row.Status == JudgingStatus.Judging).Select(row => row.Id).ToListAsync();
            if (running.FindAll(id => !doorbell.HasJob(id)) is { Count: > 0 } cutOff)
            {
                await db.Judgings.Where(row => cutOff.Contains(row.Id) && row.Status == JudgingStatus.Judging)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Status, JudgingStatus.Queued).SetProperty(row => row.Claim, (Guid?)null));
            }

            // Only the head of the queue is rung. Each claim announces itself, which brings the next ones.
            var head = db.Judgings.Where(row => row.Status == JudgingStatus.Queued).OrderBy(row => row.Reason).ThenBy(row => row.Id).Take(16 * options.Workers);
            foreach (var row in await head.Select(row => new { row.Id, row.Reason }).ToListAsync())
            {
                doorbell.Ring(row.Id, row.Reason);
            }
        }
        catch (Exception error)
        {
            LogSweepFailed(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot read the queue, and will try again: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
