using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Judge.Core;

namespace Judge.Data.Backups;

/// <summary>
/// A backup that is open for reading. Every name in it is checked before it is used in a path, so a crafted backup
/// cannot write outside the data folder.
/// </summary>
public sealed class BackupFile : IDisposable
{
    private const int LargestManifest = 256 << 20;

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string path;
    private readonly ZipArchive zip;

    private BackupFile(string path, ZipArchive zip)
    {
        (this.path, this.zip) = (path, zip);
        Manifest = ReadManifest();
    }

    public BackupManifest Manifest { get; }

    /// <summary>Opens a backup, and verifies the checksum of every entry.</summary>
    /// <exception cref="BadInputException">The file is not a backup, is damaged, or is in a newer format.</exception>
    public static async Task<BackupFile> OpenAsync(string path, CancellationToken cancellation)
    {
        ZipArchive? zip = null;
        try
        {
            var backup = new BackupFile(path, zip = await ZipFile.OpenReadAsync(path, cancellation));
            await backup.VerifyAsync(cancellation);
            zip = null;
            return backup;
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or NotSupportedException or EndOfStreamException)
        {
            throw new BadInputException(
                $"{path} is damaged or cut short, or is no backup: {error.Message.TrimEnd('.')}. "
                    + "Nothing was changed. Use another copy.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot read the backup '{path}': {error.Message}", error);
        }
        finally
        {
            zip?.Dispose();
        }
    }

    public void Dispose() => zip.Dispose();

    internal Stream Open(string entry) =>
        (zip.GetEntry(entry) ?? throw new InvalidDataException($"It lacks {entry}")).Open();

    internal BadInputException TooNew() =>
        new(
            $"{path} is from a newer release of Judge, and this is {BackupManifest.ThisRelease}. "
                + "Nothing was changed. Restore it with the release that made it, or a later one."
        );

    internal BadInputException Damaged(string how) =>
        new($"{path} is damaged: {how.TrimEnd('.')}. Nothing was changed. Use another copy.");

    private static bool IsPlainName(string name) => name is not ("" or "." or "..") && name.IndexOfAny(['/', '\0']) < 0;

    private BackupManifest ReadManifest()
    {
        if (zip.GetEntry(BackupManifest.Entry)?.Length > LargestManifest)
        {
            throw new InvalidDataException($"Its {BackupManifest.Entry} is too large");
        }

        using var stream = Open(BackupManifest.Entry);
        using var json = JsonDocument.Parse(stream);

        // The format number is read on its own first, because a newer format may have changed every other field.
        if (json.Deserialize<FormatOnly>(Strict)?.Format > BackupManifest.ThisFormat)
        {
            throw TooNew();
        }

        return
            json.Deserialize<BackupManifest>(Strict) is { Format: BackupManifest.ThisFormat } manifest
            && manifest.Tables.All(table => table is not null)
            && manifest.Keys.All(key => key is not null && IsPlainName(key.Name))
            && manifest.Blobs.All(hash => hash is not null && ContentHash.IsValid(hash))
            ? manifest
            : throw new InvalidDataException($"Its {BackupManifest.Entry} is not valid");
    }

    private async Task VerifyAsync(CancellationToken cancellation)
    {
        List<(string Entry, string Hash)> parts =
        [
            .. Manifest.Tables.Select(table => (BackupManifest.TableEntry(table.Name), table.Sha256)),
            .. Manifest.Keys.Select(key => (BackupManifest.KeyEntry(key.Name), key.Sha256)),
            .. Manifest.Blobs.Select(hash => (BackupManifest.BlobEntry(hash), hash)),
        ];
        foreach (var (entry, hash) in parts)
        {
            await using var content = Open(entry);
            if (Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation)) != hash)
            {
                throw new InvalidDataException($"{entry} does not have its checksum");
            }
        }
    }

    private sealed record FormatOnly(int Format);
}
