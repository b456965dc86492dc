using System.Security.Cryptography;
using System.Text;
using Judge.Core;
using Judge.Worker.Concurrency;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// Keeps the programs that this process has compiled, and drops the least recently used beyond its bounds. A program
/// stays in the scratch folder where it was compiled, so keeping it writes nothing and nothing outlives the process. A
/// sandbox sees only its own program's folder, read-only. Failures are not kept, since their cause may pass.
/// </summary>
internal sealed class ProgramCache(string scratchFolder, ProgramCache.Room most) : IDisposable
{
    public static readonly Room DefaultRoom = new(
        Programs: 3000,
        ByteSize.FromMegabytes(2048).Bytes,
        LogLength: 2_000_000
    );

    private readonly KeyedLock compiling = new();
    private readonly Lock gate = new();
    private readonly Dictionary<(Toolchain, string), Entry> entries = [];

    /// <summary>The kept programs that nobody uses, with the least recently used first.</summary>
    private readonly LinkedList<Entry> idle = [];
    private long bytes,
        logLength;

    /// <summary>Returns the kept compilation, or else compiles. The caller disposes of the program as usual.</summary>
    /// <param name="key">Stands for all that decides the program, other than the language's definition.</param>
    /// <param name="afresh">Whether to compile in any case, in place of a kept program.</param>
    public async Task<Compilation> GetAsync(
        Toolchain toolchain,
        string key,
        bool afresh,
        Func<Task<Compilation>> compile,
        CancellationToken cancellation
    )
    {
        using var held = await compiling.TakeAsync(key, cancellation);
        if (Use((toolchain, key)) is { } kept)
        {
            if (!afresh && Contents.Of(kept.Program.Folder) == kept.Contents)
            {
                return Lend(kept);
            }

            Release(kept, forget: true);
        }

        // The disk may have filled since the last look, and the compiler needs room.
        Trim();
        var compilation = await compile();
        if (compilation.Program is not { } program || Contents.Of(program.Folder) is not { } contents)
        {
            return compilation;
        }

        var entry = new Entry((toolchain, key), compilation, contents);
        lock (gate)
        {
            entries.Add(entry.Key, entry);
            (bytes, logLength) = (bytes + contents.Bytes, logLength + compilation.Log.Length);
        }

        return Lend(entry);
    }

    public void Dispose() => DropWhile(() => true);

    private static void Delete(Entry entry)
    {
        try
        {
            entry.Program.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another program's judging must not fail for this. The folder goes with the process's scratch folder.
        }
    }

    private Compilation Lend(Entry entry) =>
        entry.Compilation with
        {
            Program = new CompiledProgram(
                entry.Program.Toolchain,
                entry.Program.Folder,
                entry.Program.Entry,
                new Lease(() => Release(entry, forget: false))
            ),
        };

    private Entry? Use((Toolchain, string) key)
    {
        lock (gate)
        {
            if (entries.TryGetValue(key, out var entry) && entry.Users++ == 0)
            {
                idle.Remove(entry.Place!);
            }

            return entry;
        }
    }

    /// <param name="forget">Whether nobody else may get the program. Its last user then deletes it.</param>
    private void Release(Entry entry, bool forget)
    {
        bool isGarbage;
        lock (gate)
        {
            if (forget)
            {
                Forget(entry);
            }

            var isKept = entries.GetValueOrDefault(entry.Key) == entry;
            isGarbage = --entry.Users == 0 && !isKept;
            entry.Place = entry.Users == 0 && isKept ? idle.AddLast(entry) : null;
        }

        if (isGarbage)
        {
            Delete(entry);
        }

        Trim();
    }

    private void Forget(Entry entry)
    {
        entries.Remove(entry.Key);
        (bytes, logLength) = (bytes - entry.Contents.Bytes, logLength - entry.Compilation.Log.Length);
    }

    /// <summary>The programs also take at most a quarter of the space that would be free without them.</summary>
    private void Trim()
    {
        var free = FreeSpace();
        long mostBytes;
        lock (gate)
        {
            mostBytes = Math.Min(most.Bytes, (free + bytes) / 4);
        }

        DropWhile(() => entries.Count > most.Programs || bytes > mostBytes || logLength > most.LogLength);
    }

    private void DropWhile(Func<bool> isOver)
    {
        List<Entry> dropped = [];
        lock (gate)
        {
            while (idle.First?.Value is { } oldest && isOver())
            {
                idle.RemoveFirst();
                Forget(oldest);
                dropped.Add(oldest);
            }
        }

        dropped.ForEach(Delete);
    }

    private long FreeSpace()
    {
        try
        {
            return Directory.Exists(scratchFolder) ? new DriveInfo(scratchFolder).AvailableFreeSpace : 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    /// <param name="Bytes">Of the programs' files on disk.</param>
    /// <param name="LogLength">The characters of all compilers' messages, which are in memory.</param>
    internal sealed record Room(int Programs, long Bytes, long LogLength);

    /// <summary>A hash of the names, modes and bytes of a program's files, by which any change is found.</summary>
    private sealed record Contents(string Hash, long Bytes)
    {
        /// <returns>Null if the folder cannot be read.</returns>
        public static Contents? Of(string folder)
        {
            try
            {
                var (listing, bytes) = (new StringBuilder(), 0L);
                var all = new DirectoryInfo(folder).GetFileSystemInfos("*", SearchOption.AllDirectories);
                foreach (var item in all.OrderBy(item => item.FullName, StringComparer.Ordinal))
                {
                    using var file = (item as FileInfo)?.OpenRead() ?? Stream.Null;
                    listing.Append(
                        $"{item.FullName}\0{item.UnixFileMode}\0{Convert.ToHexString(SHA256.HashData(file))}"
                    );

                    // A file takes whole blocks of the disk.
                    bytes += file.Length + Environment.SystemPageSize;
                }

                return new Contents(ContentHash.Of(Encoding.UTF8.GetBytes(listing.ToString())), bytes);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }
    }

    private sealed class Entry((Toolchain, string) key, Compilation compilation, Contents contents)
    {
        public (Toolchain, string) Key => key;

        public Compilation Compilation => compilation;

        public CompiledProgram Program => compilation.Program!;

        public Contents Contents => contents;

        public int Users { get; set; } = 1;

        /// <summary>Its place among the idle programs, while nobody uses it.</summary>
        public LinkedListNode<Entry>? Place { get; set; }
    }
}
