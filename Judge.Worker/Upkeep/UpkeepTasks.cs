using Judge.App.Accounts;
using Judge.App.Exams;
using Judge.App.Requests;
using Judge.App.Uploads;
using Judge.Data.Backups;
using Judge.Worker.BuiltIn;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Upkeep;

/// <summary>Work that a site does by the clock, as a recurring Hangfire job.</summary>
/// <param name="Id">Names the recurring job in Hangfire.</param>
/// <param name="Action">Completes the sentence "Cannot ...", and names the job in the dashboard.</param>
/// <param name="Cron">When it runs, in UTC. A sixth field, in front, is the seconds.</param>
/// <param name="RunAsync">
/// Returns a sentence for the dashboard about what it did, or null if there was nothing to do.
/// </param>
internal sealed record UpkeepTask(
    string Id,
    string Action,
    string Cron,
    Func<IServiceProvider, CancellationToken, Task<string?>> RunAsync
);

internal static partial class UpkeepTasks
{
    public static readonly IReadOnlyList<UpkeepTask> All =
    [
        new("retry-judge-errors", "try judge errors again", "*/3 * * * * *", RetryJudgeErrorsAsync),
        new("collect-files", "collect unused files", TwiceADayFrom(DateTime.UtcNow.AddMinutes(20)), CollectAsync),
        new("sweep-uploads", "discard abandoned uploads", "*/10 * * * *", SweepUploadsAsync),
        new("sweep-sessions", "delete expired sessions and receipts", "*/10 * * * *", SweepSessionsAsync),
        new("sweep-exams", "delete the logs and drafts of old exams", "*/10 * * * *", SweepExamsAsync),
        new("clear-queues", "clear abandoned queues", "*/10 * * * *", ClearQueuesAsync),
    ];

    // Counted from the start, because a server that runs only during lessons would miss any fixed hour.
    private static string TwiceADayFrom(DateTime first) =>
        $"{first.Minute} {first.Hour % 12},{(first.Hour % 12) + 12} * * *";

    private static async Task<string?> RetryJudgeErrorsAsync(IServiceProvider scope, CancellationToken cancellation)
    {
        var count = await scope.GetRequiredService<JudgeErrorRetry>().QueueDueAsync();
        if (count == 0)
        {
            return null;
        }

        var logger = scope.GetRequiredService<ILogger<UpkeepTask>>();
        LogRetrying(logger, count);
        return $"Queued {count} submissions again.";
    }

    private static async Task<string?> CollectAsync(IServiceProvider scope, CancellationToken cancellation)
    {
        var collected = await scope
            .GetRequiredService<BlobCollector>()
            .CollectAsync(scope.GetRequiredService<Catalogue>().TestBlobs(), dryRun: false, cancellation);
        if (collected.Removed == 0)
        {
            return null;
        }

        var logger = scope.GetRequiredService<ILogger<UpkeepTask>>();
        LogCollected(logger, collected.Removed, collected.Freed.Bytes);
        return $"Removed {collected.Removed} files, of {collected.Freed}.";
    }

    private static async Task<string?> SweepUploadsAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<PendingUploads>().SweepAsync() is > 0 and var count
            ? $"Discarded {count} uploads that nobody saved."
            : null;

    private static async Task<string?> SweepSessionsAsync(IServiceProvider scope, CancellationToken cancellation)
    {
        var sessions = await scope.GetRequiredService<Sessions>().SweepAsync();
        var receipts = await scope.GetRequiredService<Receipts>().SweepAsync();
        return sessions + receipts > 0 ? $"Deleted {sessions} sessions and {receipts} receipts of forms." : null;
    }

    private static async Task<string?> SweepExamsAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<ExamLog>().SweepAsync() is > 0 and var count
            ? $"Deleted {count} rows of old exams."
            : null;

    private static async Task<string?> ClearQueuesAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<AbandonedQueues>().ClearAsync(cancellation) is > 0 and var count
            ? $"Deleted {count} Hangfire jobs from queues that no process serves."
            : null;

    [LoggerMessage(LogLevel.Information, "Judging {Count} submissions again that met a fault of the judge.")]
    private static partial void LogRetrying(ILogger logger, int count);

    [LoggerMessage(LogLevel.Information, "Removed {Count} unused files, of {Bytes} bytes.")]
    private static partial void LogCollected(ILogger logger, int count, long bytes);
}
