using System.Text.Json;
using Judge.Data.Database;
using Npgsql;

namespace Judge.Data.Nodes;

/// <summary>
/// The leases of all processes on a PostgreSQL database. They use the database's clock, because machines' clocks
/// differ. The table is not in the EF model, because nothing in it needs a backup. It has its own connection and never
/// takes the write lock, so load on the site cannot delay a heartbeat.
/// </summary>
public sealed class NodeTable(NpgsqlConnection session) : IAsyncDisposable
{
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    /// <summary>
    /// How long a worker's languages are still offered after it left, so that a restart refuses no submission.
    /// </summary>
    public static readonly TimeSpan Retention = TimeSpan.FromHours(1);

    public static async Task<NodeTable> OpenAsync(PostgresDatabase database, CancellationToken cancellation) =>
        new(await database.OpenSessionAsync(cancellation));

    /// <summary>Reads all known processes. The list is empty on SQLite, and before any site has started.</summary>
    public static async Task<IReadOnlyList<Node>> ReadAllAsync(JudgeDatabase database)
    {
        try
        {
            await using var table = database is PostgresDatabase postgres
                ? await OpenAsync(postgres, CancellationToken.None)
                : null;
            return table is null ? [] : await table.ReadAsync();
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            return [];
        }
    }

    /// <summary>Creates the table and deletes old rows. Two processes must not call this at once.</summary>
    public async Task PrepareAsync()
    {
        await RunAsync(
            "CREATE TABLE IF NOT EXISTS nodes (id uuid PRIMARY KEY, node text NOT NULL, "
                + "joined timestamptz NOT NULL DEFAULT now(), expires timestamptz NOT NULL)"
        );
        await RunAsync("DELETE FROM nodes WHERE expires < now() - $1", Retention);
    }

    public Task RenewAsync(Node node) =>
        RunAsync(
            "INSERT INTO nodes (id, node, expires) VALUES ($1, $2, "
                + "now() + $3) ON CONFLICT (id) DO UPDATE SET expires = excluded.expires",
            node.Id,
            JsonSerializer.Serialize(node, JsonSerializerOptions.Web),
            Lease
        );

    public Task EndAsync(Guid id) => RunAsync("UPDATE nodes SET expires = now() WHERE id = $1", id);

    /// <summary>Reads the processes that are running or left recently, in the order in which they joined.</summary>
    public async Task<IReadOnlyList<Node>> ReadAsync()
    {
        await using var command = Command(
            "SELECT node, expires > now() FROM nodes WHERE expires > now() - $1 ORDER BY joined, id",
            Retention
        );
        await using var rows = await command.ExecuteReaderAsync();
        List<Node> nodes = [];
        while (await rows.ReadAsync())
        {
            nodes.Add(
                JsonSerializer.Deserialize<Node>(rows.GetString(0), JsonSerializerOptions.Web)! with
                {
                    IsLive = rows.GetBoolean(1),
                }
            );
        }

        return nodes;
    }

    public ValueTask DisposeAsync() => session.DisposeAsync();

    private async Task RunAsync(string sql, params object[] values)
    {
        await using var command = Command(sql, values);
        await command.ExecuteNonQueryAsync();
    }

    private NpgsqlCommand Command(string sql, params object[] values)
    {
        var command = new NpgsqlCommand(sql, session) { CommandTimeout = 10 };
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        return command;
    }
}
