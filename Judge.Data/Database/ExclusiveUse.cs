using Judge.Core;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// Keeps other processes off the database where that is needed. An SQLite database allows only one server, and a
/// restore needs either kind of database to itself.
/// </summary>
public sealed class ExclusiveUse(JudgeDatabase database) : IDisposable
{
    private const int Looks = 30;

    private IDisposable? serving;

    /// <summary>The full path of the SQLite file, or null on PostgreSQL.</summary>
    internal string? SqliteFile => database is SqliteDatabase sqlite ? Path.GetFullPath(sqlite.Path) : null;

    /// <summary>
    /// Locks an SQLite database for this server until it exits. A second server would take this one's running jobs for
    /// abandoned, and run them again.
    /// </summary>
    public void Serve()
    {
        if (SqliteFile is { } file)
        {
            serving ??= TryLock(file)
                ?? throw new BadInputException(
                    $"Another server is already using {file}. Stop it, or give this one its own folder with --data."
                );
        }
    }

    public void Dispose() => serving?.Dispose();

    /// <summary>
    /// Throws if another process serves the SQLite database. Otherwise keeps servers from starting until the result is
    /// disposed of.
    /// </summary>
    internal IDisposable? KeepServersOut(string refusal) =>
        serving is null && SqliteFile is { } file ? TryLock(file) ?? throw new BadInputException(refusal) : null;

    /// <summary>Throws if any other client is connected to the PostgreSQL database.</summary>
    internal static async Task RequireNoOtherClientAsync(JudgeDb db, string refusal, CancellationToken cancellation)
    {
        // The check is repeated, because PostgreSQL still lists a connection for a moment after its client has closed
        // it.
        for (var look = 1; !db.Database.IsSqlite(); look++)
        {
            var others = db.Database.SqlQueryRaw<int>(
                "SELECT pid AS \"Value\" FROM pg_stat_activity WHERE datname = current_database() AND "
                    + "backend_type = 'client backend' AND pid <> pg_backend_pid()"
            );
            if (!await others.AnyAsync(cancellation))
            {
                return;
            }

            await (look < Looks ? Task.Delay(100, cancellation) : throw new BadInputException(refusal));
        }
    }

    // The lock is named after the file's real path, so that a symbolic link to the database gets the same lock.
    private static IDisposable? TryLock(string file) =>
        FileLock.TryTake(
            (
                new FileInfo(file) is { LinkTarget: not null } link
                    ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
                    : file
            ) + ".serving"
        );
}
