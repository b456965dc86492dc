using Judge.App.Uploads;
using Judge.Data.Backups;
using Judge.Worker.BuiltIn;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Upkeep;

/// <summary>Work that a site does by the clock, as a recurring Hangfire job.</summary>
/// <param name="Id">Names the recurring job in Hangfire.</param>
/// <param name="Action">Completes the sentence "Cannot ...", and names the job in the dashboard.</param>
/// <param name="Cron">When it runs, in UTC. A sixth field, in front, is the seconds.</param>
/// <param name="RunAsync">Returns a sentence about what it did, or null if there was nothing to do.</param>
internal sealed record UpkeepTask(
    string Id,
    string Action,
    string Cron,
    Func<IServiceProvider, CancellationToken, Task<string?>> RunAsync
);

internal static class UpkeepTasks
{
    public static readonly IReadOnlyList<UpkeepTask> All =
    [
        new("retry-judge-errors", "try judge errors again", "*/3 * * * * *", RetryJudgeErrorsAsync),
        new("collect-files", "collect unused files", TwiceADayFrom(DateTime.UtcNow.AddMinutes(20)), CollectAsync),
        new("sweep-uploads", "discard abandoned uploads", "*/10 * * * *", SweepUploadsAsync),
        new("clear-queues", "clear abandoned queues", "*/10 * * * *", ClearQueuesAsync),
    ];

    // Counted from the start, because a server that runs only during lessons would miss any fixed hour.
    private static string TwiceADayFrom(DateTime first) =>
        $"{first.Minute} {first.Hour % 12},{(first.Hour % 12) + 12} * * *";

    private static async Task<string?> RetryJudgeErrorsAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<JudgeErrorRetry>().QueueDueAsync() is > 0 and var count
            ? $"Judging {count} submissions again that met a fault of the judge."
            : null;

    private static async Task<string?> CollectAsync(IServiceProvider scope, CancellationToken cancellation)
    {
        var collected = await scope
            .GetRequiredService<BlobCollector>()
            .CollectAsync(scope.GetRequiredService<Catalogue>().TestBlobs(), dryRun: false, cancellation);
        return collected.Removed > 0
            ? $"Removed {collected.Removed} unused files, of {collected.Freed.Bytes} bytes."
            : null;
    }

    private static async Task<string?> SweepUploadsAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<PendingUploads>().SweepAsync() is > 0 and var count
            ? $"Discarded {count} uploads that nobody saved."
            : null;

    private static async Task<string?> ClearQueuesAsync(IServiceProvider scope, CancellationToken cancellation) =>
        await scope.GetRequiredService<AbandonedQueues>().ClearAsync(cancellation) is > 0 and var count
            ? $"Deleted {count} Hangfire jobs from queues that no process serves."
            : null;
}
