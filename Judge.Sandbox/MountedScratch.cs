using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// A scratch folder that is a tmpfs of capped size. It is mounted only in the run's own mount namespace.
/// </summary>
internal sealed unsafe class MountedScratch : Scratch
{
    private const string Purpose = "make a scratch folder";

    private readonly Descriptor settings;
    private long givenBytes;

    public MountedScratch()
        : this(new Descriptor(Kernel.Call(Purpose, "fsopen", "tmpfs", FsCloseOnExec))) { }

    private MountedScratch(Descriptor settings)
        : base(Mount(settings)) => this.settings = settings;

    private long AllBytes
    {
        get
        {
            var statfs = stackalloc long[16];
            Kernel.Call("measure the scratch folder", "fstatfs", Folder, statfs);
            var (blockSize, blocks, free) = (statfs[1], statfs[2], statfs[3]);
            return (blocks - free) * blockSize;
        }
    }

    private long OutputBytes => Output is var output ? Math.Min(output.Blocks * 512, output.Extent) : 0;

    public override long Measure(bool last)
    {
        // The output is measured before and after the whole folder, because the run may be growing or truncating it
        // meanwhile.
        var (before, all, after) = (OutputBytes, AllBytes, OutputBytes);
        return Math.Max(0, all - givenBytes - Math.Max(before, after));
    }

    public override void Fill(Job job)
    {
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "size", $"{Math.Max(1, job.Limits.Scratch)}");
        Kernel.Call(Purpose, "fsconfig", settings, FsReconfigure);
        base.Fill(job);
        givenBytes = AllBytes;
    }

    public override void Dispose()
    {
        settings.Dispose();
        base.Dispose();
    }

    private static Descriptor Mount(Descriptor settings)
    {
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "size", "1");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "nr_inodes", $"{MaxFiles}");
        Kernel.Call(Purpose, "fsconfig", settings, FsSetString, "mode", "777");
        Kernel.Call(Purpose, "fsconfig", settings, FsCreate);
        return new Descriptor(Kernel.Call(Purpose, "fsmount", settings, FsCloseOnExec, NoSetUid | NoDevices));
    }
}
