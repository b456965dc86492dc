using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using Judge.Data.Database;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Judge.Data.Backups;

/// <param name="Lacking">Blobs that a revision names, and that were missing or damaged.</param>
public sealed record WrittenBackup(string Path, BackupManifest Manifest, IReadOnlySet<string> Lacking);

/// <summary>
/// Writes a backup while the site keeps running. It holds a snapshot of the rows, the blobs that they name, and the
/// keys.
/// </summary>
public sealed class BackupWriter(JudgeDb db, DataFolder data, BlobStore blobs, TimeProvider clock)
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Writes the backup. The file appears whole or not at all, and only its owner may read it.</summary>
    public async Task<WrittenBackup> WriteAsync(string path, bool replace, CancellationToken cancellation)
    {
        path = Path.GetFullPath(path);

        // The temporary name is fixed, so the next backup overwrites what a killed one left. A running backup keeps the
        // file locked.
        await using var file = new FileStream(
            path + ".part",
            new FileStreamOptions
            {
                Mode = FileMode.Create,
                Access = FileAccess.Write,
                Share = FileShare.None,
                UnixCreateMode = OwnerOnly,
            }
        );
        using var unfinished = new ScratchFile(file.Name);
        WrittenBackup written;
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            written = await FillAsync(zip, path, cancellation);
        }

        file.Flush(flushToDisk: true);
        File.Move(file.Name, path, replace);
        return written;
    }

    /// <summary>Writes a backup into the data folder before an upgrade or a restore.</summary>
    internal Task<WrittenBackup> WriteBeforeAsync(string occasion, CancellationToken cancellation)
    {
        Array.ForEach(Directory.GetFiles(data.MakeBackups(), "before-*.zip.part"), File.Delete);
        return WriteAsync(
            Path.Combine(data.Backups, $"before-{occasion}-{clock.GetUtcNow():yyyyMMdd-HHmmss-fff}.zip"),
            replace: false,
            cancellation
        );
    }

    /// <returns>The SHA-256 of what was written.</returns>
    private static async Task<string> AddAsync(ZipArchive zip, string name, Func<Stream, Task> write)
    {
        using var hash = SHA256.Create();
        await using (
            var hashing = new CryptoStream(
                zip.CreateEntry(name, CompressionLevel.Fastest).Open(),
                hash,
                CryptoStreamMode.Write
            )
        )
        await using (var buffered = new BufferedStream(hashing, 1 << 16))
        {
            await write(buffered);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private static async Task<BackedUpTable> AddTableAsync(
        ZipArchive zip,
        Snapshot snapshot,
        ITable table,
        HashSet<string> named,
        CancellationToken cancellation
    )
    {
        var count = 0L;
        var hash = await AddAsync(zip, BackupManifest.TableEntry(table.Name), async lines =>
        {
            await foreach (var row in snapshot.ReadAsync(table, cancellation))
            {
                lines.Write(JsonSerializer.SerializeToUtf8Bytes(row, Json));
                lines.WriteByte((byte)'\n');
                named.UnionWith(row.OfType<string>().SelectMany(BlobNames.In));
                count++;
            }
        });
        return new BackedUpTable(table.Name, [.. table.Columns.Select(column => column.Name)], count, hash);
    }

    private async Task<WrittenBackup> FillAsync(ZipArchive zip, string path, CancellationToken cancellation)
    {
        // The collector must wait. A blob in the snapshot may become unused, and could be removed before it is copied.
        using var collectorLock = await BlobCollector.HoldOffAsync(data, cancellation);
        var (moment, migration) = (clock.GetUtcNow(), "");
        List<BackedUpTable> tables = [];
        HashSet<string> ofRevisions = [],
            ofOthers = [];
        await using (var snapshot = await Snapshot.TakeAsync(db, cancellation))
        {
            migration = snapshot.Schema.Name;
            foreach (var table in snapshot.Schema.Tables)
            {
                tables.Add(
                    await AddTableAsync(
                        zip,
                        snapshot,
                        table,
                        table.Name == nameof(JudgeDb.Revisions) ? ofRevisions : ofOthers,
                        cancellation
                    )
                );
            }
        }

        List<BackedUpKey> keys = [];
        foreach (var key in Directory.GetFiles(data.Keys).Order(StringComparer.Ordinal))
        {
            var (name, content) = (Path.GetFileName(key), await File.ReadAllBytesAsync(key, cancellation));
            keys.Add(
                new BackedUpKey(
                    name,
                    await AddAsync(zip, BackupManifest.KeyEntry(name), to =>
                        to.WriteAsync(content, cancellation).AsTask()
                    )
                )
            );
        }

        List<string> held = [];
        foreach (var hash in ofRevisions.Union(ofOthers).Order(StringComparer.Ordinal).Where(blobs.IsIntact))
        {
            await using var from = blobs.Open(hash);
            held.Add(
                await AddAsync(zip, BackupManifest.BlobEntry(hash), to => from.CopyToAsync(to, cancellation)) == hash
                    ? hash
                    : throw Outage.LostFile(hash).ToFault()
            );
        }

        var manifest = new BackupManifest(
            BackupManifest.ThisFormat,
            BackupManifest.ThisRelease,
            migration,
            moment,
            tables,
            keys,
            held
        );
        await AddAsync(zip, BackupManifest.Entry, to =>
            JsonSerializer.SerializeAsync(to, manifest, Json, cancellation)
        );
        ofRevisions.ExceptWith(held);
        return new WrittenBackup(path, manifest, ofRevisions);
    }
}
