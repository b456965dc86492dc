using Hangfire;
using Judge.Core;
using Judge.Core.Data;
using Judge.Core.Drafts;
using Judge.Worker.Jobs;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Drafts;

/// <summary>Tells the dispatcher that the turn which it queued is over.</summary>
public sealed class DraftBell : IDisposable
{
    internal SemaphoreSlim TurnOver { get; } = new(0);

    public void Dispose() => TurnOver.Dispose();
}

/// <summary>
/// Queues one short turn of one draft job at a time, behind live submissions. So drafts hold one worker at most, and
/// never for long. A job that a restart cut off is still open, and simply gets its next turn.
/// </summary>
internal sealed partial class DraftDispatcher(IBackgroundJobClient jobs, DraftBell bell, ChangeFeed changes, IServiceScopeFactory scopes, ILogger<DraftDispatcher> logger) : BackgroundService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var listener = changes.Listen(Draft.Topic);
        while (true)
        {
            if (await NextAsync() is { } id)
            {
                jobs.Enqueue<DraftTurnJob>(Doorbell.RejudgeQueue, job => job.RunAsync(id, CancellationToken.None));
                await bell.TurnOver.WaitAsync(stoppingToken);
            }

            // A turn that was recorded announces itself. One that the database failed does not, and so waits here.
            await listener.WaitAsync(SweepInterval, stoppingToken);
        }
    }

    private async Task<long?> NextAsync()
    {
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            return await scope.ServiceProvider.GetRequiredService<JudgeDb>().DraftJobs.Where(job => job.Kind != DraftJobKind.Upload && job.Status <= DraftJobStatus.Running)
                .OrderBy(job => job.TouchedAt).ThenBy(job => job.Id).Select(job => (long?)job.Id).FirstOrDefaultAsync();
        }
        catch (Exception error)
        {
            LogSweepFailed(error.Message);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot read the jobs of drafts, and will try again: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
