using System.Collections.Concurrent;
using System.Security.Cryptography;
using Judge.Core;
using Judge.Data.Outages;

namespace Judge.Data.Storage;

/// <summary>
/// Files named by the SHA-256 of their content. A blob appears whole or not at all, and is held to its name before it
/// is read: one that has changed is moved to <c>damaged/</c>, and from then on is missing.
/// </summary>
public class BlobStore : IBlobStore
{
    private const int MostRemembered = 50_000;

    /// <summary>
    /// A file whose size and time are as they were is not hashed again for this long. Only a failing disk changes
    /// neither.
    /// </summary>
    private static readonly TimeSpan Trust = TimeSpan.FromHours(1);

    /// <summary>
    /// Storing a blob again renews its time, which keeps the collector from it. One this young needs no renewing.
    /// </summary>
    private static readonly TimeSpan Young = TimeSpan.FromHours(1);

    private readonly string folder,
        turnLock;
    private readonly ConcurrentDictionary<string, (Stamp Stamp, long Until)> verified;

    public BlobStore(DataFolder data, ScratchSpace scratch) =>
        (folder, turnLock, verified, Scratch) = (FindFolder(data), data.LockOf("blobs"), [], scratch);

    /// <summary>For a view that holds blobs of its own in front of a store's.</summary>
    protected BlobStore(BlobStore behind, ScratchSpace scratch) =>
        (folder, turnLock, verified, Scratch) = (behind.folder, behind.turnLock, behind.verified, scratch);

    protected ScratchSpace Scratch { get; }

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Where the blob lies if there is one. To read it, ask for <see cref="PathOf"/>.</summary>
    public virtual string UncheckedPathOf(string hash) =>
        ContentHash.IsValid(hash)
            ? Path.Combine(folder, hash[..2], hash)
            : throw new ArgumentException($"'{hash}' is not a blob's hash.", nameof(hash));

    /// <exception cref="JudgeFaultException">The blob is missing or damaged.</exception>
    public string PathOf(string hash) => IsIntact(hash) ? UncheckedPathOf(hash) : throw Outage.LostFile(hash).ToFault();

    /// <summary>Whether there is a file of that name. It is not read.</summary>
    public virtual bool Contains(string hash) => File.Exists(UncheckedPathOf(hash));

    /// <summary>Whether the blob is there, with the content that its name stands for.</summary>
    public virtual bool IsIntact(string hash)
    {
        var path = UncheckedPathOf(hash);
        if (Stamp.Of(path) is not { } stamp)
        {
            return false;
        }

        if (verified.TryGetValue(path, out var known) && known.Stamp == stamp && Environment.TickCount64 < known.Until)
        {
            return true;
        }

        try
        {
            if (HashOfFile(path) != hash)
            {
                SetAside(path, stamp);
                return false;
            }
        }
        catch (FileNotFoundException)
        {
            return false;
        }

        if (verified.Count >= MostRemembered)
        {
            verified.Clear();
        }

        verified[path] = (stamp, Environment.TickCount64 + (long)Trust.TotalMilliseconds);
        return true;
    }

    public virtual ByteSize SizeOf(string hash) => new(new FileInfo(UncheckedPathOf(hash)).Length);

    /// <inheritdoc cref="PathOf"/>
    public FileStream Open(string hash) => File.OpenRead(PathOf(hash));

    Stream IBlobStore.Open(string hash) => Open(hash);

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

    /// <summary>
    /// Moves a finished scratch file into the store, and returns its hash. It stays for a day even if no row names it.
    /// </summary>
    public virtual string Adopt(ScratchFile file)
    {
        var hash = HashOfFile(file.Path);
        var path = UncheckedPathOf(hash);
        if (IsIntact(hash) && Renew(path))
        {
            return hash;
        }

        // On disk before it is named: after a power cut, a name must not stand for half a file.
        using (var handle = File.OpenHandle(file.Path, access: FileAccess.Write, share: FileShare.ReadWrite))
        {
            File.SetLastWriteTimeUtc(handle, DateTime.UtcNow);
            RandomAccess.FlushToDisk(handle);
        }

        File.SetUnixFileMode(file.Path, UnixFileMode.UserRead);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Move(file.Path, path, overwrite: true);
        return hash;
    }

    internal IEnumerable<string> All() =>
        Directory
            .EnumerateDirectories(folder, "??")
            .SelectMany(Directory.EnumerateFiles)
            .Select(path => Path.GetFileName(path))
            .Where(ContentHash.IsValid);

    /// <returns>False when it was stored, or stored again, after that moment.</returns>
    internal bool RemoveIfOlder(string hash, DateTime moment)
    {
        using var turn = TakeTurn();
        if (!(Stamp.Of(UncheckedPathOf(hash))?.Written < moment))
        {
            return false;
        }

        File.Delete(UncheckedPathOf(hash));
        return true;
    }

    // Under Landlock alone a program cannot list a folder, but can ask whether a path exists. Were the path of a blob
    // known, it could test its guesses at an answer. So the blobs lie in a folder whose name must be looked up.
    private static string FindFolder(DataFolder data)
    {
        using var alone = FileLock.Take(data.LockOf("blobs"));
        var folder = Directory.GetDirectories(data.Blobs, "store-*").Order(StringComparer.Ordinal).FirstOrDefault()
            ?? Directory
                .CreateDirectory(
                    Path.Combine(data.Blobs, $"store-{RandomNumberGenerator.GetHexString(32, lowercase: true)}")
                )
                .FullName;

        // Blobs that were copied in from another data folder join them.
        foreach (var other in Directory.GetDirectories(data.Blobs).Where(other => other != folder))
        {
            foreach (
                var file in Directory
                    .GetFiles(other, "*", SearchOption.AllDirectories)
                    .Where(file => ContentHash.IsValid(Path.GetFileName(file)))
            )
            {
                var name = Path.GetFileName(file);
                var place = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, name[..2])).FullName, name);
                if (!File.Exists(place))
                {
                    File.Move(file, place);
                }
            }
        }

        return folder;
    }

    /// <summary>
    /// Between processes, it keeps a file from being removed on the word of a look that has gone stale.
    /// </summary>
    private IDisposable TakeTurn() => FileLock.Take(turnLock);

    /// <returns>False when the collector came first.</returns>
    private bool Renew(string path)
    {
        if (Stamp.Of(path)?.Written > DateTime.UtcNow - Young)
        {
            return true;
        }

        using var turn = TakeTurn();
        if (!File.Exists(path))
        {
            return false;
        }

        File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        return true;
    }

    private void SetAside(string path, Stamp damaged)
    {
        using var turn = TakeTurn();
        if (Stamp.Of(path) == damaged)
        {
            File.Move(
                path,
                Path.Combine(
                    Directory.CreateDirectory(Path.Combine(folder, "damaged")).FullName,
                    Path.GetFileName(path)
                ),
                overwrite: true
            );
        }
    }

    private readonly record struct Stamp(long Length, DateTime Written)
    {
        public static Stamp? Of(string path) =>
            new FileInfo(path) is { Exists: true } file ? new Stamp(file.Length, file.LastWriteTimeUtc) : null;
    }
}
