using Judge.App.Submissions;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Upkeep;

/// <summary>
/// Waits for each damaged file of this process's data folder to be whole again, however that comes about, and then
/// rejudges what may have read it. It is not among the <see cref="UpkeepTasks"/>, because those run on one site and a
/// remote worker has a folder of its own.
/// </summary>
internal sealed partial class DamageWatch(
    BlobStore blobs,
    Catalogue catalogue,
    IServiceScopeFactory scopes,
    ILogger<DamageWatch> logger
) : BackgroundService
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(2);

    /// <summary>The warnings of the last look, so that each is logged once.</summary>
    private HashSet<string> warned = [];

    public async Task LookAsync()
    {
        HashSet<string> warnings = [];
        await TryAsync(warnings, async () =>
        {
            foreach (var damage in blobs.Damaged.Unsettled())
            {
                await TryAsync(warnings, () => SettleAsync(damage));
            }
        });
        foreach (var warning in warnings.Except(warned))
        {
            LogWaiting(warning);
        }

        warned = warnings;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await LookAsync();
        }
    }

    private static async Task TryAsync(HashSet<string> warnings, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error)
        {
            warnings.Add(Outage.Explain(error));
        }
    }

    private async Task SettleAsync(Damage damage)
    {
        // The rejudge itself generates a built-in test again. On a remote worker, asking for a file downloads it.
        if (!blobs.IsIntact(damage.Hash) && !catalogue.TestBlobs().Contains(damage.Hash))
        {
            throw Outage.LostFile(damage.Hash).ToFault();
        }

        await using var scope = scopes.CreateAsyncScope();
        var count = await scope.ServiceProvider.GetRequiredService<DamageRejudge>().QueueAsync(damage);
        blobs.Damaged.Settle(damage);
        LogRejudging(count, damage.Hash[..12]);
    }

    [LoggerMessage(LogLevel.Warning, "Results that may have read a damaged file cannot be rejudged yet. {Cause}")]
    private partial void LogWaiting(string cause);

    [LoggerMessage(LogLevel.Warning, "Rejudging {Count} submissions that may have read the damaged file {File}.")]
    private partial void LogRejudging(int count, string file);
}
