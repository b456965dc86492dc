using Judge.Data.Backups;
using Judge.Data.Outages;
using Judge.Worker.BuiltIn;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Recovery;

/// <summary>What a server does by the clock: it tries judge errors again, and collects unused blobs.</summary>
public sealed partial class Upkeep(IServiceScopeFactory scopes, Catalogue catalogue, ILogger<Upkeep> logger)
    : BackgroundService
{
    private static readonly TimeSpan BetweenRetries = TimeSpan.FromSeconds(3),
        BeforeCollecting = TimeSpan.FromMinutes(20),
        BetweenCollections = TimeSpan.FromHours(12);

    /// <summary>A built-in test is dear to make, and 'judge grade' uses it with no row that names it.</summary>
    public static IEnumerable<string> BuiltInBlobs(Catalogue catalogue) =>
        catalogue.Entries.SelectMany(entry => entry.Pins).SelectMany(pin => new[] { pin.Test.Input, pin.Test.Answer });

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            RepeatAsync<JudgeErrorRetry>(
                "try judge errors again",
                BetweenRetries,
                BetweenRetries,
                RetryAsync,
                stoppingToken
            ),
            RepeatAsync<BlobCollector>(
                "collect unused files",
                BeforeCollecting,
                BetweenCollections,
                collector => CollectAsync(collector, stoppingToken),
                stoppingToken
            )
        );

    private async Task RetryAsync(JudgeErrorRetry chances)
    {
        if (await chances.GrantAsync() is > 0 and var count)
        {
            LogRetrying(count);
        }
    }

    private async Task CollectAsync(BlobCollector collector, CancellationToken cancellation)
    {
        if (
            await collector.CollectAsync(BuiltInBlobs(catalogue), dryRun: false, cancellation) is
            { Removed: > 0 } collected
        )
        {
            LogCollected(collected.Removed, collected.Freed.Bytes);
        }
    }

    private async Task RepeatAsync<T>(
        string chore,
        TimeSpan first,
        TimeSpan interval,
        Func<T, Task> work,
        CancellationToken cancellation
    )
        where T : notnull
    {
        string? lastCause = null;
        for (var pause = first; !cancellation.IsCancellationRequested; pause = interval)
        {
            try
            {
                await Task.Delay(pause, cancellation);
                await using var scope = scopes.CreateAsyncScope();
                await work(scope.ServiceProvider.GetRequiredService<T>());
                lastCause = null;
            }
            catch (Exception error)
            {
                var cause = Outage.Explain(error);
                if (!cancellation.IsCancellationRequested && cause != lastCause)
                {
                    LogFailed(chore, lastCause = cause);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Judging {Count} submissions again that met a fault of the judge.")]
    private partial void LogRetrying(int count);

    [LoggerMessage(LogLevel.Information, "Removed {Count} unused files, of {Bytes} bytes.")]
    private partial void LogCollected(int count, long bytes);

    [LoggerMessage(LogLevel.Error, "Cannot {Chore}, and will try again: {Cause}")]
    private partial void LogFailed(string chore, string cause);
}
