using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Backups;

/// <param name="Replaced">The path of the saved copy of the replaced database, or null if it was empty.</param>
public sealed record Restored(BackupManifest Manifest, string? Replaced);

/// <summary>
/// Restores a backup. The blobs are added first, which harms nothing if a later step fails. The rows then follow in one
/// transaction. Until the last step is done, <see cref="UnfinishedRestore"/> keeps other commands off the data.
/// </summary>
public sealed class Restorer(
    JudgeDatabase database,
    JudgeDb db,
    DataFolder data,
    BlobStore blobs,
    ScratchSpace scratch,
    DatabaseMarker marker,
    UnfinishedRestore unfinished,
    BackupWriter writer,
    ExclusiveUse exclusiveUse,
    TimeProvider clock
)
{
    private const string InUse =
        "A server, a worker or another program is using this database. Nothing was changed. Stop it first.";

    private string? SqliteFile => exclusiveUse.SqliteFile;

    /// <summary>Restores only the blobs that are missing or damaged, and changes no row.</summary>
    /// <returns>The number of blobs restored.</returns>
    public async Task<int> RestoreFilesAsync(BackupFile backup, CancellationToken cancellation)
    {
        using var collectorLock = await BlobCollector.HoldOffAsync(data, cancellation);
        List<string> added = [];
        await AddBlobsAsync(backup, added, cancellation);
        return added.Count;
    }

    /// <summary>Verifies the backup and restores it. It goes on from where an unfinished restore stopped.</summary>
    /// <param name="replace">Whether a database that holds rows may be replaced.</param>
    public async Task<Restored> RestoreAsync(string path, bool replace, CancellationToken cancellation)
    {
        using var exclusive = exclusiveUse.KeepServersOut(InUse);
        var (wasUnfinished, isNewFolder) = (unfinished.Exists, !File.Exists(data.MarkerFile));
        Restored restored;
        List<(string Name, ScratchFile File)> keys;
        try
        {
            // A new folder is marked before the backup is verified, which can take minutes. A folder with a site is
            // marked only when it is about to change, so that its site still starts after an earlier kill.
            if (isNewFolder)
            {
                unfinished.Begin();
            }

            using var backup = await BackupFile.OpenAsync(path, cancellation);
            keys = await StageKeysAsync(backup, cancellation);
            var replaced = await RestoreDataAsync(backup, replace || unfinished.MayReplace, cancellation);
            restored = new Restored(backup.Manifest, replaced);
        }
        catch (Exception error) when (!wasUnfinished && (error is BadInputException || !isNewFolder))
        {
            // The restore was refused, or the folder's own site is still in place.
            unfinished.End();
            throw;
        }

        keys.ForEach(key => File.Move(key.File.Path, Path.Combine(data.Keys, key.Name), overwrite: true));
        File.Delete(data.MarkerFile);
        await marker.BindAsync();
        unfinished.End();
        return restored;
    }

    /// <summary>
    /// Throws if this release does not know the backup's schema, or if the backup's tables do not match it.
    /// </summary>
    public void Check(BackupFile backup) => SchemaOf(backup);

    /// <summary>Restores the blobs and the rows. If it throws, both are as they were.</summary>
    /// <returns>The path of the saved copy of the replaced database, or null if it was empty.</returns>
    private async Task<string?> RestoreDataAsync(BackupFile backup, bool replace, CancellationToken cancellation)
    {
        var schema = SchemaOf(backup);
        var (current, state) = await LookAsync(cancellation);
        if (current is not null)
        {
            await ExclusiveUse.RequireNoOtherClientAsync(db, InUse, cancellation);
        }

        if (state != State.Empty && !replace)
        {
            throw new BadInputException(
                "The database already holds data. Nothing was changed. Restore into another place, "
                    + $"or give --replace, which first saves what is there in {data.Backups}."
            );
        }

        var kept = state == State.Occupied ? (await writer.WriteBeforeAsync("restore", cancellation)).Path : null;
        unfinished.AllowReplacing();
        using var collectorLock = await BlobCollector.HoldOffAsync(data, cancellation);
        List<string> added = [];
        try
        {
            await AddBlobsAsync(backup, added, cancellation);
            if (state == State.Unreadable)
            {
                kept = SetDatabaseAside();
            }

            if (current is null)
            {
                // Migrating creates the SQLite file with the right mode, or the PostgreSQL database with the right
                // encoding.
                await database.MigrateAsync(db);
                current = Schema.Find(db, Schema.NameOf(db.Database.GetMigrations().Last()))!;
            }

            await new DatabaseRebuild(db, backup, schema, cancellation).RunAsync(current);
        }
        catch
        {
            added.ForEach(hash => File.Delete(blobs.UncheckedPathOf(hash)));
            if (state == State.Unreadable && kept is not null)
            {
                MoveSqliteFiles(kept, SqliteFile!);
            }

            throw;
        }

        return kept;
    }

    private void MoveSqliteFiles(string from, string to)
    {
        SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
        foreach (var suffix in new[] { "-shm", "-wal", "" })
        {
            File.Delete(to + suffix);
            if (File.Exists(from + suffix))
            {
                File.Move(from + suffix, to + suffix);
            }
        }
    }

    private Schema SchemaOf(BackupFile backup)
    {
        var schema = Schema.Find(db, backup.Manifest.Migration) ?? throw backup.TooNew();
        var wanted = schema
            .Tables.SelectMany(table => table.Columns, (table, column) => $"{table.Name}.{column.Name}")
            .Order(StringComparer.Ordinal);
        var given = backup
            .Manifest.Tables.SelectMany(table => table.Columns, (table, column) => $"{table.Name}.{column}")
            .Order(StringComparer.Ordinal);
        return wanted.SequenceEqual(given) && backup.Manifest.Tables.Count == schema.Tables.Count
            ? schema
            : throw backup.Damaged($"its tables are not those of the migration '{schema.Name}'");
    }

    private async Task<(Schema? Current, State State)> LookAsync(CancellationToken cancellation)
    {
        try
        {
            if (await Schema.AppliedAsync(db, cancellation) is [])
            {
                return (null, State.Empty);
            }

            await using var snapshot = await Snapshot.TakeAsync(db, cancellation);
            var state = State.Empty;
            foreach (var table in snapshot.Schema.Tables)
            {
                // Every row is read, so that a damaged database is noticed now and not halfway through the restore.
                state =
                    await snapshot.ReadAsync(table, cancellation).CountAsync(cancellation) > 0 ? State.Occupied : state;
            }

            return (snapshot.Schema, state);
        }
        catch (Exception error) when (error is BadInputException || Outage.Of(error) == Outage.DatabaseDamaged)
        {
            return SqliteFile is not null
                ? (null, State.Unreadable)
                : throw new BadInputException(
                    "The database is from a newer release, so this one cannot save it before replacing it. "
                        + "Restore into an empty database.",
                    error
                );
        }
    }

    private string SetDatabaseAside()
    {
        var aside = Path.Combine(data.MakeBackups(), $"before-restore-{clock.GetUtcNow():yyyyMMdd-HHmmss-fff}.db");
        MoveSqliteFiles(SqliteFile!, aside);
        return aside;
    }

    private async Task AddBlobsAsync(BackupFile backup, List<string> added, CancellationToken cancellation)
    {
        foreach (var hash in backup.Manifest.Blobs.Where(hash => !blobs.IsIntact(hash)))
        {
            using var file = await ExtractAsync(backup, BackupManifest.BlobEntry(hash), cancellation);
            added.Add(blobs.Adopt(file) == hash ? hash : throw backup.Damaged("it changed while it was read"));
        }
    }

    private async Task<List<(string Name, ScratchFile File)>> StageKeysAsync(
        BackupFile backup,
        CancellationToken cancellation
    )
    {
        List<(string Name, ScratchFile File)> keys = [];
        foreach (var key in backup.Manifest.Keys)
        {
            keys.Add((key.Name, await ExtractAsync(backup, BackupManifest.KeyEntry(key.Name), cancellation)));
            File.SetUnixFileMode(keys[^1].File.Path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        return keys;
    }

    private async Task<ScratchFile> ExtractAsync(BackupFile backup, string entry, CancellationToken cancellation)
    {
        var file = scratch.NewFile();
        await using Stream from = backup.Open(entry),
            to = File.Create(file.Path);
        await from.CopyToAsync(to, cancellation);
        return file;
    }

    private enum State
    {
        Empty,
        Occupied,

        /// <summary>
        /// An SQLite file that is damaged or from a newer release. It cannot be backed up, so the file itself is moved
        /// aside.
        /// </summary>
        Unreadable,
    }
}
