using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>One run's working folder. It is new for each run, and removed afterwards.</summary>
internal abstract class Scratch(Descriptor folder) : IDisposable
{
    // The number of files is capped, because each costs kernel memory that the folder's size does not count.
    protected const int MaxFiles = 8192;

    private const long AllRights = 0b111_111_111;
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    public Descriptor Folder => folder;

    /// <summary>
    /// Whether the folder has exceeded its limits. Only a <see cref="PlainScratch"/> can, because a tmpfs refuses the
    /// write instead.
    /// </summary>
    public bool Overflows { get; protected set; }

    public bool OutputIsOverLimit => Output.Length > Job.Limits.Output;

    protected Job Job { get; private set; } = null!;

    /// <summary>The named output, if it is a plain file.</summary>
    protected FileStatus Output =>
        Job.OutputName != "" && FileStatus.Of(Folder, Job.OutputName) is { IsPlainFile: true } entry ? entry : default;

    private string Results => Path.Join(Folder.Path, Job.Results);

    /// <summary>
    /// Returns the bytes that count as the run's memory. That excludes the files that the run was given, and its
    /// output, which has a limit of its own.
    /// </summary>
    /// <param name="last">
    /// Whether the run has ended. The answer must then be fresh, because no later call corrects it.
    /// </param>
    public abstract long Measure(bool last);

    public virtual void Fill(Job job)
    {
        Job = job;
        if (job.CollectInto != "")
        {
            Directory.CreateDirectory(Results);
            OpenToAll(Results);
        }

        foreach (var (host, name) in job.Files)
        {
            if (Path.GetDirectoryName(name) is { Length: > 0 } parent)
            {
                Directory.CreateDirectory(Path.Join(Folder.Path, parent));
            }

            using var source = Descriptor.OpenToRead(host);
            using var target = new Descriptor(
                Kernel.Call($"write {name}", "openat", Folder, name, WriteOnly | Create | Truncate | CloseOnExec, 0)
            );
            source.CopyTo(target, $"write {name}");
            Kernel.Call("set the mode of a scratch file", "fchmod", target, AllRights);
        }
    }

    /// <summary>
    /// Copies the results and the named output to the host. Every process of the run must be dead, so that no file can
    /// change between its check and its copy.
    /// </summary>
    /// <returns>
    /// False if the files are too large or too deeply nested. Sparse files and hard links can add up to more than the
    /// scratch folder's size.
    /// </returns>
    public bool Collect()
    {
        var (room, outputRoom) = (Job.Limits.Scratch, Job.Limits.Output);
        return (
                Job.CollectInto == ""
                || Collect(new DirectoryInfo(Results), Job.CollectInto, FolderTree.MaxDepth, ref room)
            )
            && (
                Job.OutputName == ""
                || Collect(new FileInfo(Path.Join(Folder.Path, Job.OutputName)), Job.Output, 0, ref outputRoom)
            );
    }

    public virtual void Dispose() => Folder.Dispose();

    protected static void OpenToAll(string path) =>
        Kernel.Call("set the mode of a scratch file", "fchmodat", CurrentFolder, path, AllRights);

    private static bool Collect(FileSystemInfo entry, string target, int depth, ref long room)
    {
        // Symbolic links are skipped, because they would be followed on the host with the judge's rights. Seccomp lets
        // a run create no other special file.
        if (!entry.Exists || entry.LinkTarget is not null)
        {
            return true;
        }

        if (entry is FileInfo file)
        {
            room -= file.Length;
            if (room >= 0)
            {
                OpenToAll(file.FullName);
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
