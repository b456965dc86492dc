using System.Threading.Channels;
using Judge.Data.Database;
using Judge.Data.Notifications;
using Microsoft.Extensions.Hosting;
using Npgsql;

namespace Judge.Worker.Nodes;

/// <summary>
/// Carries the change feed's topics between processes, by PostgreSQL's NOTIFY. What an outage loses, the listeners'
/// time-outs make up for.
/// </summary>
internal sealed class ChangeRelay : BackgroundService
{
    /// <summary>Keeps a message well under PostgreSQL's 8000 bytes.</summary>
    private const int MostTopics = 100;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Channel<Topic> outbox = Channel.CreateBounded<Topic>(
        new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropOldest }
    );
    private readonly string sender = $"{Guid.NewGuid():N}";
    private readonly ChangeFeed changes;
    private readonly PostgresDatabase? postgres;

    public ChangeRelay(JudgeDatabase database, ChangeFeed changes)
    {
        (postgres, this.changes) = (database as PostgresDatabase, changes);
        if (postgres is not null)
        {
            changes.Relay = topic => outbox.Writer.TryWrite(topic);
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        postgres is null
            ? Task.CompletedTask
            : Task.WhenAll(KeepAsync(SendAsync, stoppingToken), KeepAsync(ListenAsync, stoppingToken));

    private async Task KeepAsync(Func<NpgsqlConnection, CancellationToken, Task> work, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await using var session = await postgres!.OpenSessionAsync(stopping);
                await work(session, stopping);
            }
            catch (Exception)
            {
                // The heartbeat tells the log of an outage. The pools' connections died in it too, and each pool would
                // fail one request.
                NpgsqlConnection.ClearAllPools();
                await Task.Delay(Pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task SendAsync(NpgsqlConnection session, CancellationToken stopping)
    {
        while (await outbox.Reader.WaitToReadAsync(stopping))
        {
            HashSet<Topic> topics = [];
            while (topics.Count < MostTopics && outbox.Reader.TryRead(out var topic))
            {
                topics.Add(topic);
            }

            try
            {
                var message = string.Join(' ', topics.Select(topic => $"{topic.Kind}:{topic.Id}").Prepend(sender));
                await using var notify = new NpgsqlCommand("SELECT pg_notify('judge', $1)", session)
                {
                    Parameters = { new() { Value = message } },
                };
                await notify.ExecuteNonQueryAsync(stopping);
            }
            catch
            {
                // An idle connection may have died long ago. These go out on the next one.
                topics.ToList().ForEach(topic => outbox.Writer.TryWrite(topic));
                throw;
            }
        }
    }

    private async Task ListenAsync(NpgsqlConnection session, CancellationToken stopping)
    {
        session.Notification += (_, notice) =>
        {
            if (notice.Payload.Split(' ') is [var from, .. var topics] && from != sender)
            {
                changes.Wake([
                    .. topics.Select(topic =>
                        topic.Split(':') is [var kind, var id] && long.TryParse(id, out var number)
                            ? new Topic(kind, number)
                            : default
                    ),
                ]);
            }
        };
        await using var listen = new NpgsqlCommand("LISTEN judge", session);
        await listen.ExecuteNonQueryAsync(stopping);
        changes.WakeAll();
        while (true)
        {
            await session.WaitAsync(stopping);
        }
    }
}
