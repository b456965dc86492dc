using System.Collections.Concurrent;
using System.Security.Cryptography;
using Judge.Core;
using Judge.Data.Outages;

namespace Judge.Data.Storage;

/// <summary>
/// Files named by the SHA-256 of their content. A blob appears whole or not at all, and its hash is checked before it
/// is read. A blob that has changed is moved to <see cref="Damaged"/>, and counts as missing from then on.
/// </summary>
public class BlobStore : IBlobStore
{
    private const int MostRemembered = 50_000;

    /// <summary>
    /// How long a verified file is not hashed again, if its size and modification time stay the same. Only a failing
    /// disk changes the content without changing either.
    /// </summary>
    private static readonly TimeSpan VerifiedFor = TimeSpan.FromHours(1);

    /// <summary>
    /// Storing a blob again updates its modification time, so that the collector keeps it. A blob younger than this is
    /// skipped, because it is safe anyway.
    /// </summary>
    private static readonly TimeSpan Young = TimeSpan.FromHours(1);

    private readonly string folder,
        removalLock;
    private readonly ConcurrentDictionary<string, Check> verified;

    public BlobStore(DataFolder data, ScratchSpace scratch) =>
        (folder, removalLock, verified, Scratch) = (BlobFolder.Find(data), data.LockOf("blobs"), [], scratch);

    /// <summary>For a subclass that adds blobs of its own in front of another store.</summary>
    protected BlobStore(BlobStore behind, ScratchSpace scratch) =>
        (folder, removalLock, verified, Scratch) = (behind.folder, behind.removalLock, behind.verified, scratch);

    public DamagedBlobs Damaged => new(Path.Combine(folder, "damaged"));

    protected ScratchSpace Scratch { get; }

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>
    /// The path that the blob has if it exists, without any check. To read it, use <see cref="PathOf"/>.
    /// </summary>
    public virtual string UncheckedPathOf(string hash) =>
        ContentHash.IsValid(hash)
            ? Path.Combine(folder, hash[..2], hash)
            : throw new ArgumentException($"'{hash}' is not a blob's hash.", nameof(hash));

    /// <exception cref="JudgeFaultException">The blob is missing or damaged.</exception>
    public string PathOf(string hash) => IsIntact(hash) ? UncheckedPathOf(hash) : throw Outage.LostFile(hash).ToFault();

    /// <summary>
    /// Like <see cref="PathOf"/>, but it hashes the file even if that was done a moment ago. Use it where what is made
    /// from the file is kept, and so would outlive the healing of a damaged one.
    /// </summary>
    public string RecheckedPathOf(string hash)
    {
        ExpireCheck(hash);
        return PathOf(hash);
    }

    /// <summary>Whether a file with this hash exists. Its content is not checked.</summary>
    public virtual bool Contains(string hash) => File.Exists(UncheckedPathOf(hash));

    /// <summary>Whether the blob exists and its content matches its hash.</summary>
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

        var now = DateTimeOffset.UtcNow;
        try
        {
            if (HashOfFile(path) != hash)
            {
                SetAside(path, hash, stamp, lastIntact: known.At);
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

        verified[path] = new Check(stamp, now, Environment.TickCount64 + (long)VerifiedFor.TotalMilliseconds);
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

        // The stored copy is hashed again, so that uploading a file again always heals it.
        ExpireCheck(hash);
        if (IsIntact(hash) && Renew(path))
        {
            return hash;
        }

        Allowance.Current?.Take(new FileInfo(file.Path).Length, hash);

        // Flush before the rename. Otherwise a power cut could leave half a file under the hash's name.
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

    public IEnumerable<string> All() =>
        Directory
            .EnumerateDirectories(folder, "??")
            .SelectMany(Directory.EnumerateFiles)
            .Select(path => Path.GetFileName(path))
            .Where(ContentHash.IsValid);

    /// <returns>False if the blob was stored, or stored again, after that moment, and so was kept.</returns>
    internal bool RemoveIfOlder(string hash, DateTime moment)
    {
        using var held = TakeRemovalLock();
        if (!(Stamp.Of(UncheckedPathOf(hash))?.Written < moment))
        {
            return false;
        }

        File.Delete(UncheckedPathOf(hash));
        return true;
    }

    /// <summary>
    /// Takes the lock that makes checking a file and then removing or renewing it one step. Without it, one process
    /// could remove a blob that another has just stored again.
    /// </summary>
    private IDisposable TakeRemovalLock() => FileLock.Take(removalLock);

    /// <summary>Updates a blob's modification time, so that the collector keeps it.</summary>
    /// <returns>False if the collector has already removed it.</returns>
    private bool Renew(string path)
    {
        if (Stamp.Of(path)?.Written > DateTime.UtcNow - Young)
        {
            return true;
        }

        using var held = TakeRemovalLock();
        if (!File.Exists(path))
        {
            return false;
        }

        File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        return true;
    }

    private void ExpireCheck(string hash)
    {
        var path = UncheckedPathOf(hash);
        if (verified.TryGetValue(path, out var known))
        {
            verified.TryUpdate(path, known with { Until = 0 }, known);
        }
    }

    private void SetAside(string path, string hash, Stamp damaged, DateTimeOffset lastIntact)
    {
        using var held = TakeRemovalLock();
        if (Stamp.Of(path) == damaged)
        {
            Damaged.Add(path, hash, lastIntact);
        }
    }

    /// <summary>A file's last check, which it passed.</summary>
    /// <param name="Until">The tick count at which it must be hashed again.</param>
    private readonly record struct Check(Stamp Stamp, DateTimeOffset At, long Until);

    private readonly record struct Stamp(long Length, DateTime Written)
    {
        public static Stamp? Of(string path) =>
            new FileInfo(path) is { Exists: true } file ? new Stamp(file.Length, file.LastWriteTimeUtc) : null;
    }
}
