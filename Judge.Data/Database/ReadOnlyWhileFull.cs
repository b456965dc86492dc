using System.Data.Common;
using Judge.Data.Outages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Judge.Data.Database;

/// <summary>
/// Lets a server that starts on a full disk read its SQLite database. Even to read, SQLite first writes an index of its
/// journal beside the database. While there is no room for that, connections are opened in a read-only way that needs
/// no file, and every write fails as <see cref="Outage.DiskFull"/>.
/// </summary>
internal sealed class ReadOnlyWhileFull(SqliteConnectionStringBuilder usual)
    : DbConnectionInterceptor,
        IDbCommandInterceptor
{
    /// <summary>Enough for the index of the journal, and for the first writes.</summary>
    private const int NeededBytes = 256 << 10;

    private const int LookIntervalMs = 500;

    private readonly Lock gate = new();
    private long nextLook;
    private volatile bool isOn;

    public bool IsOn => isOn;

    public void StartIfNeeded() => isOn = File.Exists(usual.DataSource) && !OpensAsUsual() && IsDiskFull();

    public override InterceptionResult ConnectionOpening(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result
    )
    {
        if (isOn && !TryEnd())
        {
            connection.ConnectionString = ReadOnlyConnectionString();
        }
        else if (IsReadOnly(connection))
        {
            connection.ConnectionString = usual.ConnectionString;
        }

        return result;
    }

    public override ValueTask<InterceptionResult> ConnectionOpeningAsync(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default
    ) => new(ConnectionOpening(connection, eventData, result));

    public void CommandFailed(DbCommand command, CommandErrorEventData eventData)
    {
        if (IsReadOnly(eventData.Connection) && Outage.Of(eventData.Exception) == Outage.DatabaseUnwritable)
        {
            eventData.Exception.Data[typeof(Outage)] = Outage.DiskFull;
        }
    }

    public Task CommandFailedAsync(
        DbCommand command,
        CommandErrorEventData eventData,
        CancellationToken cancellationToken = default
    )
    {
        CommandFailed(command, eventData);
        return Task.CompletedTask;
    }

    private static bool IsReadOnly(DbConnection connection) =>
        connection.ConnectionString.Contains("?judge=full&", StringComparison.Ordinal);

    /// <summary>
    /// With an empty journal, the file alone is the database. A crash leaves commits in the journal, and then SQLite is
    /// told to index them in memory. Nothing is pooled, so no connection keeps what it read.
    /// </summary>
    private string ReadOnlyConnectionString()
    {
        var path = Path.GetFullPath(usual.DataSource);
        var way = new FileInfo(path + "-wal") is { Exists: true, Length: > 0 } ? "readonly_shm" : "immutable";
        return new SqliteConnectionStringBuilder(usual.ConnectionString)
        {
            DataSource = $"file:{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}?judge=full&{way}=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ConnectionString;
    }

    private bool TryEnd()
    {
        lock (gate)
        {
            if (isOn && Environment.TickCount64 >= nextLook)
            {
                isOn = IsDiskFull() || !OpensAsUsual();
                nextLook = Environment.TickCount64 + LookIntervalMs;
            }

            return !isOn;
        }
    }

    /// <summary>
    /// The connections of one process share the index, so one that opens beside a read-only one cannot write either.
    /// That is why this asks for the write lock. The connection stays in the pool, and keeps the index writable.
    /// </summary>
    private bool OpensAsUsual()
    {
        using var connection = new SqliteConnection(usual.ConnectionString);
        try
        {
            connection.Open();
            using var command = new SqliteCommand("BEGIN IMMEDIATE; ROLLBACK", connection) { CommandTimeout = 1 };
            command.ExecuteNonQuery();
            return true;
        }
        catch (SqliteException error)
        {
            SqliteConnection.ClearPool(connection);
            return Outage.Of(error) == Outage.DatabaseLocked;
        }
    }

    // A real write also notices a quota or a lack of inodes, which the count of free bytes does not show.
    private bool IsDiskFull()
    {
        try
        {
            using var file = File.Create(usual.DataSource + ".room", bufferSize: 0, FileOptions.DeleteOnClose);
            file.Write(new byte[NeededBytes]);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Outage.Of(error) == Outage.DiskFull;
        }
    }
}
