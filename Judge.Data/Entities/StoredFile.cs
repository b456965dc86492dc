namespace Judge.Data.Entities;

/// <summary>A blob that a teacher's upload or job added to the disk. The row goes when the blob is collected.</summary>
public sealed class StoredFile
{
    /// <summary>The blob's hash in upper case. In lower case it would keep the blob from being collected.</summary>
    public required string Name { get; set; }

    public int UserId { get; set; }

    public long Bytes { get; set; }

    public static string NameOf(string hash) => hash.ToUpperInvariant();
}
