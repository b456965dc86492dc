using System.Data.Common;
using Judge.Core;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Data.Database;

/// <summary>A database in a file, which one server has to itself.</summary>
internal sealed class SqliteDatabase : JudgeDatabase
{
    private static readonly WaitForLocks Interceptor = new();
    private readonly SqliteConnectionStringBuilder connection;
    private readonly ReadOnlyWhileFull readOnly;

    /// <param name="connectionString">Null for the data folder's own database.</param>
    public SqliteDatabase(DataFolder data, string? connectionString = null)
    {
        try
        {
            connection = connectionString is null ? new() { DataSource = data.Database } : new(connectionString);
        }
        catch (ArgumentException error)
        {
            throw new BadInputException(Usage, error);
        }

        readOnly = new ReadOnlyWhileFull(connection);
        MissingFileGuard = new MissingFileGuard(connection.DataSource);
    }

    public string Path => connection.DataSource;

    public override string Name => Path;

    public override bool IsShared => false;

    internal MissingFileGuard MissingFileGuard { get; }

    public override bool IsReadOnly => readOnly.IsOn;

    public override void ReadOnlyIfDiskIsFull() => readOnly.StartIfNeeded();

    public override JudgeDb Open() => new(Configure(new DbContextOptionsBuilder<JudgeDb>()).Options);

    public override void Register(IServiceCollection services) =>
        services.AddDbContext<JudgeDb>(options => Configure(options));

    public override async Task MigrateAsync(JudgeDb db)
    {
        try
        {
            if ((await db.Database.GetPendingMigrationsAsync()).Any())
            {
                await ApplyMigrationsAsync(db);
            }

            await PlannerStatistics.EnsureAsync(db);
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new JudgeFaultException($"Cannot open the database {Path}: {error.Message}", error);
        }
    }

    private async Task ApplyMigrationsAsync(JudgeDb db)
    {
        // EF Core's migration lock is a row, which a killed process leaves behind for ever. While this file lock is
        // held, any such row is stale and can be dropped.
        using var migrating = await FileLock.TakeAsync(Path + ".migrating");
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock");

        // The database holds password hashes and sources, and may be in a folder that others can enter. Journal files
        // that SQLite creates later copy its mode.
        foreach (var file in new[] { Path, Path + "-wal", Path + "-shm" }.Where(File.Exists))
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        await db.Database.MigrateAsync();
    }

    private DbContextOptionsBuilder Configure(DbContextOptionsBuilder options) =>
        options.UseSqlite(connection.ConnectionString).AddInterceptors(Interceptor, MissingFileGuard, readOnly);

    /// <summary>
    /// Turns on SQLite's busy handler. Without it, the driver sleeps for 150 ms whenever another writer holds the lock.
    /// </summary>
    private sealed class WaitForLocks : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData) =>
            SQLitePCL.raw.sqlite3_busy_timeout(((SqliteConnection)connection).Handle, 5000);

        public override Task ConnectionOpenedAsync(
            DbConnection connection,
            ConnectionEndEventData eventData,
            CancellationToken cancellationToken = default
        )
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
