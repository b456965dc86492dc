using Judge.Core.Storage;

namespace Judge.Packages.Files;

/// <summary>Files on their way to the blob store. They have their hashes already, but nothing is stored before <see cref="Store"/>.</summary>
public sealed class StagedBlobs(ScratchSpace scratch, BlobStore blobs) : IDisposable
{
    private readonly Dictionary<string, ScratchFile> staged = [];

    /// <summary>Stages whatever is written to the stream, and returns its hash.</summary>
    public string Add(Action<Stream> write)
    {
        ScratchFile? file = scratch.NewFile();
        try
        {
            using (var stream = File.Create(file.Path))
            {
                write(stream);
            }

            var hash = BlobStore.HashOfFile(file.Path);
            file = staged.TryAdd(hash, file) ? null : file;
            return hash;
        }
        finally
        {
            file?.Dispose();
        }
    }

    /// <summary>Where to read a blob, whether it is staged or was stored before.</summary>
    public string PathOf(string hash) => staged.GetValueOrDefault(hash)?.Path ?? blobs.PathOf(hash);

    public void Store()
    {
        foreach (var file in staged.Values)
        {
            blobs.Adopt(file);
        }

        Dispose();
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
