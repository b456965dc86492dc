using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Backups;

/// <param name="Waiting">Unused files that are too young to remove.</param>
public sealed record Collected(int Removed, ByteSize Freed, int Waiting, int Used);

/// <summary>
/// Removes the blobs that no row names. It reads every text of every table at one moment, so it needs no list of the
/// places that name blobs. Whoever stores a blob has a day to write its row.
/// </summary>
public sealed class BlobCollector(JudgeDb db, DataFolder data, BlobStore blobs, DatabaseMarker mark)
{
    public static readonly TimeSpan Grace = TimeSpan.FromDays(1);

    /// <summary>Keeps every collector away, in any process, until it is disposed of.</summary>
    public static Task<IDisposable> HoldOffAsync(DataFolder data, CancellationToken cancellation) =>
        FileLock.ShareAsync(LockOf(data), cancellation);

    /// <param name="kept">Blobs to keep although no row may name them.</param>
    /// <param name="dryRun">Count, and remove nothing.</param>
    public async Task<Collected> CollectAsync(IEnumerable<string> kept, bool dryRun, CancellationToken cancellation)
    {
        using var alone = await FileLock.TakeAsync(LockOf(data), cancellation);
        if (!await mark.BindAsync())
        {
            throw new BadInputException(
                await db.Revisions.AnyAsync(cancellation)
                    ? $"The files in {data.Root} belong to another database, so none was removed. "
                        + $"Name that one with --database, or if this is the right one, delete {data.MarkerFile}."
                    : "This database holds no problem, so it cannot say which files are in use. "
                        + "None was removed. Check --data and --database."
            );
        }

        // Taken before the rows are read: a blob whose row comes too late for them was stored after this.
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

        return new Collected(removed, freed, unused.Count - removed, all - unused.Count);
    }

    private static string LockOf(DataFolder data) => data.LockOf("collecting");
}
