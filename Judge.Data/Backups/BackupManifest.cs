namespace Judge.Data.Backups;

/// <summary>The table of contents of a backup, which is a zip. docs/operations.md describes the format.</summary>
/// <param name="Migration">The name of the last migration that had been applied to the rows.</param>
/// <param name="Blobs">The blobs' hashes, which are also their checksums.</param>
public sealed record BackupManifest(
    int Format,
    string Release,
    string Migration,
    DateTimeOffset CreatedAt,
    IReadOnlyList<BackedUpTable> Tables,
    IReadOnlyList<BackedUpKey> Keys,
    IReadOnlyList<string> Blobs
)
{
    public const int ThisFormat = 1;

    internal const string Entry = "judge-backup.json";

    public static string ThisRelease => typeof(BackupManifest).Assembly.GetName().Version!.ToString(3);

    internal static string TableEntry(string name) => $"tables/{name}.jsonl";

    internal static string KeyEntry(string name) => $"keys/{name}";

    internal static string BlobEntry(string hash) => $"blobs/{hash}";
}

public sealed record BackedUpTable(string Name, IReadOnlyList<string> Columns, long Rows, string Sha256);

public sealed record BackedUpKey(string Name, string Sha256);
