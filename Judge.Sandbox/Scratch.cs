using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>One run's working folder: a new, size-capped file system in memory that ends with the run.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    // Each file costs kernel memory that the size does not count.
    private const int MaxFiles = 8192;
    private const int MaxDepth = 64;
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101, OpenToAll = (UnixFileMode)0b111_111_111;

    private readonly Job job;
    private long givenBytes;

    public Scratch(Job job)
    {
        const string Purpose = "make a scratch folder";
        this.job = job;
        using var settings = new Descriptor(Kernel.Call(Purpose, "fsopen", "tmpfs", FsCloseOnExec));
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "size", $"{Math.Max(1, job.Limits.Scratch)}");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "nr_inodes", $"{MaxFiles}");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "mode", "777");
        Kernel.Call(Purpose, "fsconfig", settings, FsCreate);
        Mount = new Descriptor(Kernel.Call(Purpose, "fsmount", settings, FsCloseOnExec, NoSetUid | NoDevices));
    }

    /// <summary>Not attached anywhere until the run's init moves it into the run's own mount namespace.</summary>
    public Descriptor Mount { get; }

    /// <summary>What counts as the run's memory: neither the files that it was given, nor its output, which has a limit of its own.</summary>
    public long BytesUsed
    {
        get
        {
            // The output is measured on both sides, since the run may be growing or truncating it.
            var (before, all, after) = (Output.Stored, AllBytes, Output.Stored);
            return Math.Max(0, all - givenBytes - Math.Max(before, after));
        }
    }

    public bool OutputIsOverLimit => Output.Length > job.Limits.Output;

    private long AllBytes
    {
        get
        {
            var statfs = stackalloc long[16];
            Kernel.Call("measure the scratch folder", "fstatfs", Mount, statfs);
            var (blockSize, blocks, free) = (statfs[1], statfs[2], statfs[3]);
            return (blocks - free) * blockSize;
        }
    }

    private string Results => Path.Join(Mount.Path, Job.Results);

    private (long Length, long Stored) Output
    {
        get
        {
            const long TypeSizeAndBlocks = 0x601, TypeBits = 0xF000, PlainFile = 0x8000;
            var statx = stackalloc long[32];
            var found = job.OutputName != "" && Kernel.Try("statx", Mount, job.OutputName, AtNoFollow, TypeSizeAndBlocks, statx) == 0;
            var (mode, length, blocks) = (statx[3] >> 32, statx[5], statx[6]);
            return found && (mode & TypeBits) == PlainFile ? (length, Math.Min(blocks * 512, InPages(Math.Min(length, long.MaxValue / 2)))) : (0, 0);
        }
    }

    public void Fill()
    {
        if (job.CollectInto != "")
        {
            Directory.CreateDirectory(Results);
            OpenToRun(Results);
        }

        foreach (var (host, name) in job.Files)
        {
            var path = Path.Join(Mount.Path, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            Copy(host, path);
            OpenToRun(path);
        }

        givenBytes = AllBytes;
    }

    /// <summary>Copies the results and the named output out. Every process of the run must be dead, so that nothing changes between look and copy.</summary>
    /// <returns>False when they are too large or too deep. Sparse files and hard links can outgrow the scratch folder.</returns>
    public bool Collect()
    {
        var (room, outputRoom) = (job.Limits.Scratch, job.Limits.Output);
        return (job.CollectInto == "" || Collect(new DirectoryInfo(Results), job.CollectInto, MaxDepth, ref room))
            && (job.OutputName == "" || Collect(new FileInfo(Path.Join(Mount.Path, job.OutputName)), job.Output, 0, ref outputRoom));
    }

    public void Dispose() => Mount.Dispose();

    private static long InPages(long bytes) => (bytes + Environment.SystemPageSize - 1) / Environment.SystemPageSize * Environment.SystemPageSize;

    private static void OpenToRun(string path) => Kernel.Call("open a file to the run", "fchmodat", CurrentFolder, path, (long)OpenToAll);

    private static bool Collect(FileSystemInfo entry, string target, int depth, ref long room)
    {
        // A symbolic link would be followed on the host, with the judge's rights. Seccomp allows no other special file.
        if (!entry.Exists || entry.LinkTarget is not null)
        {
            return true;
        }

        if (entry is FileInfo file)
        {
            room -= file.Length;
            if (room >= 0)
            {
                Copy(file.FullName, target);
            }

            return room >= 0;
        }

        Directory.CreateDirectory(target);
        foreach (var child in ((DirectoryInfo)entry).EnumerateFileSystemInfos())
        {
            if (depth == 0 || !Collect(child, Path.Join(target, child.Name), depth - 1, ref room))
            {
                return false;
            }
        }

        return true;
    }

    private static void Copy(string from, string to)
    {
        using var source = Descriptor.OpenToRead(from);
        using var target = Descriptor.OpenToWrite(to, Runnable);
        source.CopyTo(target, $"write {to}");
    }
}
