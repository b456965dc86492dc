using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Backups;

/// <param name="Waiting">Unused files that are too young to remove.</param>
public sealed record Collected(int Removed, ByteSize Freed, int Waiting, int Used);

/// <summary>
/// Removes the blobs that no row names. It scans every text column in a snapshot of all tables, so it needs no list of
/// the columns that name blobs. Blobs under a day old are kept, because their rows may not have been written yet.
/// </summary>
public sealed class BlobCollector(JudgeDb db, DataFolder data, BlobStore blobs, DatabaseMarker marker)
{
    public static readonly TimeSpan Grace = TimeSpan.FromDays(1);

    /// <summary>Blocks the collector in every process until the result is disposed of.</summary>
    public static Task<IDisposable> HoldOffAsync(DataFolder data, CancellationToken cancellation) =>
        FileLock.ShareAsync(LockOf(data), cancellation);

    /// <param name="kept">Blobs to keep although no row may name them.</param>
    /// <param name="dryRun">Count, and remove nothing.</param>
    public async Task<Collected> CollectAsync(IEnumerable<string> kept, bool dryRun, CancellationToken cancellation)
    {
        using var exclusive = await FileLock.TakeAsync(LockOf(data), cancellation);
        if (!await marker.BindAsync())
        {
            throw new BadInputException(
                await db.Revisions.AnyAsync(cancellation)
                    ? $"The files in {data.Root} belong to another database, so none was removed. "
                        + $"Name that one with --database, or if this is the right one, delete {data.MarkerFile}."
                    : "This database holds no problem, so it cannot say which files are in use. "
                        + "None was removed. Check --data and --database."
            );
        }

        // The cut-off is fixed before the snapshot is taken. So a blob whose row is written too late for the snapshot
        // is newer than the cut-off, and is kept.
        var tooYoung = DateTime.UtcNow - Grace;
        var unused = blobs.All().ToHashSet();
        var (all, removed, freed) = (unused.Count, 0, default(ByteSize));
        unused.ExceptWith(kept);
        await using (var snapshot = await Snapshot.TakeAsync(db, cancellation))
        {
            foreach (var table in snapshot.Schema.Tables)
            {
                await foreach (var row in snapshot.ReadAsync(table, cancellation))
                {
                    unused.ExceptWith(row.OfType<string>().SelectMany(BlobNames.In));
                }
            }
        }

        foreach (var hash in unused)
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                new FileInfo(blobs.UncheckedPathOf(hash)) is { Exists: true } file
                && file.LastWriteTimeUtc < tooYoung
                && (dryRun || blobs.RemoveIfOlder(hash, tooYoung))
            )
            {
                (removed, freed) = (removed + 1, freed + new ByteSize(file.Length));
            }
        }

        await (dryRun ? Task.CompletedTask : CreditTeachersAsync());
        return new Collected(removed, freed, unused.Count - removed, all - unused.Count);
    }

    /// <summary>Stops charging teachers for blobs that are gone, for whatever reason.</summary>
    private async Task CreditTeachersAsync()
    {
        var names = await db.StoredFiles.Select(row => row.Name).ToListAsync();
        if (names.FindAll(name => !blobs.Contains(name.ToLowerInvariant())) is [_, ..] gone)
        {
            await db.StoredFiles.Where(row => EF.Parameter(gone).Contains(row.Name)).ExecuteDeleteAsync();
        }
    }

    private static string LockOf(DataFolder data) => data.LockOf("collecting");
}
