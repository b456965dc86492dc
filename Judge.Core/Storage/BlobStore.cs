using System.Security.Cryptography;

namespace Judge.Core.Storage;

/// <summary>Files named by the SHA-256 of their content. A blob appears whole or not at all, and never changes.</summary>
public class BlobStore
{
    private readonly string folder;

    public BlobStore(DataFolder data, ScratchSpace scratch) => (folder, Scratch) = (data.Blobs, scratch);

    /// <summary>For a view that holds blobs of its own in front of a store's.</summary>
    protected BlobStore(BlobStore behind, ScratchSpace scratch) => (folder, Scratch) = (behind.folder, scratch);

    protected ScratchSpace Scratch { get; }

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public virtual string PathOf(string hash) => hash.Length == 64 && hash.All(char.IsAsciiHexDigitLower)
        ? Path.Combine(folder, hash[..2], hash)
        : throw new ArgumentException($"'{hash}' is not a blob's hash.", nameof(hash));

    public bool Contains(string hash) => File.Exists(PathOf(hash));

    public ByteSize SizeOf(string hash) => new(new FileInfo(PathOf(hash)).Length);

    public FileStream Open(string hash) => File.OpenRead(PathOf(hash));

    public string Add(byte[] content) => Add(stream => stream.Write(content));

    /// <summary>Stores whatever is written to the stream, and returns its hash.</summary>
    public string Add(Action<Stream> write)
    {
        using var file = Scratch.NewFile();
        using (var stream = File.Create(file.Path))
        {
            write(stream);
        }

        return Adopt(file);
    }

    /// <summary>Moves a finished scratch file into the store, and returns its hash.</summary>
    public virtual string Adopt(ScratchFile file)
    {
        var hash = HashOfFile(file.Path);
        if (Contains(hash))
        {
            return hash;
        }

        // On disk before it is named: after a power cut, a name must not stand for half a file.
        using (var handle = File.OpenHandle(file.Path, access: FileAccess.Write, share: FileShare.ReadWrite))
        {
            RandomAccess.FlushToDisk(handle);
        }

        File.SetUnixFileMode(file.Path, UnixFileMode.UserRead);
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(hash))!);
        File.Move(file.Path, PathOf(hash), overwrite: true);
        return hash;
    }
}
