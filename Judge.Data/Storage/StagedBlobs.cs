using System.Collections.Concurrent;

namespace Judge.Data.Storage;

/// <summary>
/// A view of the blob store that holds back the files added to it. They have hashes and can be read like any blob, but
/// reach the store only when <see cref="Store"/> is called.
/// </summary>
public sealed class StagedBlobs : BlobStore, IDisposable
{
    private readonly ConcurrentDictionary<string, ScratchFile> staged = [];
    private readonly BlobStore behind;

    public StagedBlobs(ScratchSpace scratch, BlobStore blobs)
        : base(blobs, scratch) => behind = blobs;

    public override string UncheckedPathOf(string hash) =>
        staged.GetValueOrDefault(hash)?.Path ?? behind.UncheckedPathOf(hash);

    public override string Adopt(ScratchFile file)
    {
        var hash = HashOfFile(file.Path);
        var kept = Scratch.NewFile();
        File.Move(file.Path, kept.Path);
        if (!staged.TryAdd(hash, kept))
        {
            kept.Dispose();
        }

        return hash;
    }

    public void Store()
    {
        foreach (var file in staged.Values)
        {
            behind.Adopt(file);
        }

        Dispose();
    }

    /// <summary>Moves the files to a folder, each named by its hash, for a caller that stores them later.</summary>
    public void MoveTo(string folder)
    {
        foreach (var (hash, file) in staged)
        {
            File.Move(file.Path, Path.Combine(folder, hash), overwrite: true);
        }

        staged.Clear();
    }

    public void Dispose()
    {
        foreach (var file in staged.Values)
        {
            file.Dispose();
        }

        staged.Clear();
    }
}
