using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>One run's working folder, which is new and ends with the run.</summary>
internal abstract class Scratch(Descriptor folder) : IDisposable
{
    // Each file costs kernel memory that the size does not count.
    protected const int MaxFiles = 8192;

    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    public Descriptor Folder => folder;

    /// <summary>
    /// Whether it was found larger than its limits, which only a folder that cannot refuse a write ever is.
    /// </summary>
    public bool Overflows { get; protected set; }

    public bool OutputIsOverLimit => Output.Length > Job.Limits.Output;

    protected Job Job { get; private set; } = null!;

    /// <summary>The named output, if it is a plain file.</summary>
    protected Entry Output =>
        Job.OutputName != "" && Entry.Of(Folder, Job.OutputName) is { IsPlainFile: true } entry ? entry : default;

    private string Results => Path.Join(Folder.Path, Job.Results);

    /// <summary>
    /// What counts as the run's memory: neither the files that it was given, nor its output, which has a limit of its
    /// own.
    /// </summary>
    /// <param name="last">The run has ended, so no later call can make up for a stale answer.</param>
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
            var path = Path.Join(Folder.Path, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            Copy(host, path);
            OpenToAll(path);
        }
    }

    /// <summary>
    /// Copies the results and the named output out. Every process of the run must be dead, so that nothing changes
    /// between look and copy.
    /// </summary>
    /// <returns>
    /// False when they are too large or too deep. Sparse files and hard links can outgrow the scratch folder.
    /// </returns>
    public bool Collect()
    {
        var (room, outputRoom) = (Job.Limits.Scratch, Job.Limits.Output);
        return (Job.CollectInto == "" || Collect(new DirectoryInfo(Results), Job.CollectInto, Tree.MaxDepth, ref room))
            && (
                Job.OutputName == ""
                || Collect(new FileInfo(Path.Join(Folder.Path, Job.OutputName)), Job.Output, 0, ref outputRoom)
            );
    }

    public virtual void Dispose() => Folder.Dispose();

    protected static void OpenToAll(string path) =>
        Kernel.Call("set the mode of a scratch file", "fchmodat", CurrentFolder, path, 0b111_111_111);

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
