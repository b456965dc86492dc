using Judge.Data.Storage;

namespace Judge.App.Submissions;

public static class KeptFiles
{
    /// <summary>Opens a file of a run. Returns null when the file was not kept, or is not generated yet.</summary>
    public static FileStream? TryOpen(this BlobStore blobs, string? blob) =>
        !string.IsNullOrEmpty(blob) && blobs.Contains(blob) ? blobs.Open(blob) : null;
}
