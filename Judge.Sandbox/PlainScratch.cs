using System.Diagnostics;

namespace Judge.Launcher;

/// <summary>
/// A scratch folder on the host, for a run with no mount namespace. The kernel caps only the size of each file, so the
/// total is sampled, as memory is. Seccomp keeps files from being unlinked or moved, so walking the folder finds them
/// all.
/// </summary>
internal sealed class PlainScratch(string path) : Scratch(Make(path))
{
    // After each walk, the next waits this many times as long as the walk took, so that a large folder does not keep
    // the supervisor busy.
    private const int Pause = 4;
    private static readonly long LongestPause = Stopwatch.Frequency / 20;

    private long givenBytes,
        usedBytes,
        nextWalk;

    public string Path => path;

    public override long Measure(bool last)
    {
        var start = Stopwatch.GetTimestamp();
        if (last || start >= nextWalk)
        {
            usedBytes = Walk();
            var end = Stopwatch.GetTimestamp();
            nextWalk = end + Math.Min((end - start) * Pause, LongestPause);
        }

        return Math.Max(0, usedBytes - givenBytes);
    }

    public override void Fill(Job job)
    {
        base.Fill(job);
        givenBytes = job.Files.Count == 0 ? 0 : Walk();
    }

    public override void Dispose()
    {
        base.Dispose();
        FolderTree.Remove(path);
    }

    private static Descriptor Make(string path)
    {
        Kernel.Call("make a scratch folder", "mkdirat", Linux.CurrentFolder, path, 0b111_000_000);
        OpenToAll(path);
        return Descriptor.OpenToRead(path);
    }

    /// <returns>The bytes in all files but the named output.</returns>
    private long Walk()
    {
        var room = MaxFiles;
        var bytes = Walk(Folder, ".", FolderTree.MaxDepth, Job.OutputName, ref room);
        Overflows |= room < 0 || bytes > Job.Limits.Scratch;
        return bytes;
    }

    private static long Walk(Descriptor parent, Argument name, int depth, Argument output, ref int room)
    {
        using var folder = FolderTree.Open(parent.Number, name);
        var (names, bytes) = (folder is null ? [] : FolderTree.Names(folder, room), 0L);
        room = depth < 0 ? -1 : room - names.Count;
        for (var i = 0; i < names.Count && room >= 0; i++)
        {
            var entry = FileStatus.Of(folder!, names[i]);
            bytes +=
                entry.IsFolder ? Walk(folder!, names[i], depth - 1, "", ref room)
                : names[i].Bytes.AsSpan().SequenceEqual(output.Bytes) ? 0
                : entry.Extent;
        }

        return bytes;
    }
}
