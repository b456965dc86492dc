using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>One run's working folder: a new, size-capped file system in memory that ends with the run.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    // Each file costs kernel memory that the size does not count.
    private const int MaxFiles = 8192;
    private const int MaxDepth = 64;
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101, OpenToAll = (UnixFileMode)0b111_111_111;

    private readonly long size;

    public Scratch(long size)
    {
        const string Purpose = "make a scratch folder";
        this.size = size;
        using var settings = new Descriptor(Kernel.Call(Purpose, "fsopen", "tmpfs", FsCloseOnExec));
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "size", $"{Math.Max(1, size)}");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "nr_inodes", $"{MaxFiles}");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "mode", "777");
        Kernel.Call(Purpose, "fsconfig", settings, FsCreate);
        Mount = new Descriptor(Kernel.Call(Purpose, "fsmount", settings, FsCloseOnExec, NoSetUid | NoDevices));
    }

    /// <summary>Not attached anywhere until the run's init moves it into the run's own mount namespace.</summary>
    public Descriptor Mount { get; }

    public long BytesUsed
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

    public void Fill(Job job)
    {
        foreach (var file in job.Files)
        {
            Copy(file, Path.Join(Mount.Path, Path.GetFileName(file)));
        }

        if (job.CollectInto != "")
        {
            Directory.CreateDirectory(Results);
            Kernel.Call("open the results folder to the run", "fchmodat", CurrentFolder, Results, (long)OpenToAll);
        }
    }

    /// <summary>Copies the results out. Every process of the run must be dead, so that nothing changes between look and copy.</summary>
    /// <returns>False when they are too large or too deep. Sparse files and hard links can outgrow the scratch folder.</returns>
    public bool Collect(string target)
    {
        var room = size;
        return Collect(new DirectoryInfo(Results), target, MaxDepth, ref room);
    }

    public void Dispose() => Mount.Dispose();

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
