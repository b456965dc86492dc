using System.Diagnostics;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Nodes;

/// <summary>
/// Registers this process in the database, renews this process's lease until it stops, and keeps
/// <see cref="KnownNodes"/> up to date.
/// </summary>
internal sealed partial class Heartbeat(
    Node self,
    KnownNodes knownNodes,
    JudgeDatabase database,
    DataFolder data,
    ChangeFeed changes,
    ILogger<Heartbeat> logger
) : BackgroundService
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(3);

    private NodeTable? table;

    /// <summary>When the present unbroken run of heartbeats began, or 0.</summary>
    private long steadySince;

    /// <summary>
    /// Returns those of the given processes whose leases have run out. After an outage of the database every lease has
    /// run out, so none is returned until the others have had time to renew theirs.
    /// </summary>
    public async Task<IReadOnlyCollection<Guid?>> DeadAmongAsync(IEnumerable<Guid?> processes)
    {
        var others = processes.Where(id => id != self.Id).ToHashSet();
        if (!database.IsShared || others.Count == 0)
        {
            return others;
        }

        others.ExceptWith(knownNodes.Live.Select(node => (Guid?)node.Id));
        if (
            others.Count == 0
            || Volatile.Read(ref steadySince) is not (> 0 and var since)
            || Stopwatch.GetElapsedTime(since) < Beat * 2
        )
        {
            return [];
        }

        // A process may have joined since the last heartbeat.
        var live = (await NodeTable.ReadAllAsync(database))
            .Where(node => node.IsLive)
            .Select(node => (Guid?)node.Id)
            .ToList();
        return live.Contains(self.Id) ? [.. others.Except(live)] : [];
    }

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        knownNodes.Update([self]);
        if (database is not PostgresDatabase postgres)
        {
            return;
        }

        await using (await postgres.LockAsync("joining"))
        {
            await using var joining = await NodeTable.OpenAsync(postgres, cancellationToken);
            await joining.PrepareAsync();
            if (self.IsSite)
            {
                SharedFolder.Join(data, self, await joining.ReadAsync());
            }

            await joining.RenewAsync(self);
            knownNodes.Update(await joining.ReadAsync());
        }

        changes.Announce(Topic.Nodes);
        await base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (ExecuteTask is { IsCompleted: true })
        {
            await TryAsync(open => open.EndAsync(self.Id));
            await CloseAsync();
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var listener = changes.Listen(Topic.Nodes);
        while (true)
        {
            await TryAsync(async open =>
            {
                await open.RenewAsync(self);
                var nodes = await open.ReadAsync();
                knownNodes.Update(nodes);
                Interlocked.CompareExchange(ref steadySince, Stopwatch.GetTimestamp(), 0);
            });
            await listener.WaitAsync(Beat, stoppingToken);
        }
    }

    private async Task TryAsync(Func<NodeTable, Task> work)
    {
        try
        {
            await work(table ??= await NodeTable.OpenAsync((PostgresDatabase)database, CancellationToken.None));
        }
        catch (Exception error)
        {
            if (Interlocked.Exchange(ref steadySince, 0) != 0)
            {
                LogLost(database.Name, error.GetBaseException().Message);
            }

            await CloseAsync();
        }
    }

    private ValueTask CloseAsync() => Interlocked.Exchange(ref table, null)?.DisposeAsync() ?? default;

    [LoggerMessage(LogLevel.Error, "Lost the database {Database}, and will keep trying: {Cause}")]
    private partial void LogLost(string database, string cause);
}
