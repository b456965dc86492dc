using Judge.Core;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// Who is using the database. SQLite takes one server, and a restore must have either kind to itself.
/// </summary>
public sealed class ExclusiveUse(JudgeDatabase database) : IDisposable
{
    private const int Looks = 30;

    private IDisposable? serving;

    /// <summary>Null for PostgreSQL.</summary>
    internal string? SqliteFile => database is SqliteDatabase sqlite ? Path.GetFullPath(sqlite.Path) : null;

    /// <summary>
    /// Makes this process the server of an SQLite database for as long as it lives. A second would take the first one's
    /// judgings for abandoned.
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
    /// Refuses while another process serves the SQLite database, and keeps any from starting until it is disposed of.
    /// </summary>
    internal IDisposable? KeepServersOut(string refusal) =>
        serving is null && SqliteFile is { } file ? TryLock(file) ?? throw new BadInputException(refusal) : null;

    /// <summary>Refuses while anything else is connected to the PostgreSQL database.</summary>
    internal static async Task RequireNoOtherClientAsync(JudgeDb db, string refusal, CancellationToken cancellation)
    {
        // The server's side of a connection outlives its client by a moment.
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

    // By the file's real name, so that a symbolic link to it does not give a second lock.
    private static IDisposable? TryLock(string file) =>
        FileLock.TryTake(
            (
                new FileInfo(file) is { LinkTarget: not null } link
                    ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
                    : file
            ) + ".serving"
        );
}
