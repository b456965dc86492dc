using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// The isolation that all runs of a session share: the files that they can see, enforced by namespaces or Landlock or
/// both, and their seccomp filters.
/// </summary>
internal sealed class Isolation : IDisposable
{
    private readonly List<(Descriptor Place, long Rights)> allowed = [];
    private readonly List<(string Usual, string Real)> places = [];
    private readonly long landlock;
    private SessionFolder? folder;
    private byte[]? forThreads,
        forProcesses;

    public Isolation(Layers layers, bool hostRoot) =>
        (Layers, HostRoot, landlock) = (layers, hostRoot, layers.HasFlag(Layers.Landlock) ? Ruleset.Version() : 0);

    public Layers Layers { get; }

    public bool HostRoot { get; }

    public bool HasNamespaces => Layers.HasFlag(Layers.Namespaces);

    public bool HasLandlock => Layers.HasFlag(Layers.Landlock);

    /// <summary>
    /// The capability that lets 'nobody' pass through a closed folder, such as root's home, to reach a toolchain. It is
    /// needed only without namespaces, when no mount can bring the toolchain out of that folder. Landlock still decides
    /// what can be opened. Null when no folder is in the way.
    /// </summary>
    public int? TraversalCapability { get; private set; }

    /// <inheritdoc cref="SyscallPolicy.FilterWithoutNamespaces"/>
    public byte[] FilterWithoutNamespaces => field ??= SyscallPolicy.FilterWithoutNamespaces();

    /// <inheritdoc cref="SyscallPolicy.Narrowing"/>
    public byte[] Narrowing(bool mayStartProcesses) =>
        mayStartProcesses
            ? forProcesses ??= SyscallPolicy.Narrowing(true)
            : forThreads ??= SyscallPolicy.Narrowing(false);

    public void Build(Box box)
    {
        if (HasNamespaces)
        {
            Kernel.Call("hide the host's name", "sethostname", "sandbox", "sandbox".Length);
            RootTree.Build(box);
            Allow([RootTree.Root], Ruleset.Read);
        }
        else
        {
            if (!File.Exists("/proc/thread-self/children"))
            {
                throw new IOException(
                    "This kernel does not list a process's children. It must be built with CONFIG_PROC_CHILDREN."
                );
            }

            Kernel.Call("adopt a run's orphans", "prctl", AdoptOrphans, 1);
            folder = new SessionFolder(box.Temporary, HostRoot);
            foreach (var (host, inside) in box.Placed)
            {
                folder.Place(host, inside, HostRoot);
                places.AddRange((inside, folder.Path + inside), (inside, SessionFolder.Real(host)));
                Allow([folder.Path + inside], Ruleset.Read);
            }

            Allow(box.Exposed, Ruleset.Read);
            if (
                HostRoot
                && box.Exposed.Append(box.Temporary + "/.")
                    .Any(path => IsBehindClosedFolder(path) || IsBehindClosedFolder(SessionFolder.Real(path)))
            )
            {
                TraversalCapability = HasCapability(CapReadAndSearch) ? CapReadAndSearch : CapOverrideModes;
            }
        }

        Allow(RootTree.Devices, Ruleset.ReadAndWrite);
    }

    public Scratch NewScratch() =>
        folder is null ? new MountedScratch() : new PlainScratch(Path.Join(folder.Path, SessionFolder.RandomName()));

    public PathNames NamesFor(Scratch scratch) =>
        new(scratch is PlainScratch plain ? [(Box.Scratch, plain.Path), .. places] : []);

    /// <summary>Translates a path in a run's command to the path at which the supervisor finds that file.</summary>
    public string Locate(string path) => HasNamespaces ? RootTree.Root + path : path;

    public Ruleset? RulesFor(Scratch scratch)
    {
        if (!HasLandlock)
        {
            return null;
        }

        var rules = new Ruleset(landlock);
        allowed.ForEach(rule => rules.Allow(rule.Place, rule.Rights));
        rules.Allow(scratch.Folder, Ruleset.Work | (HasNamespaces ? Ruleset.RemoveFile : 0));
        return rules;
    }

    public void Dispose() => folder?.Dispose();

    private static bool IsBehindClosedFolder(string path) =>
        Path.GetDirectoryName(path) is { } parent
        && (!File.GetUnixFileMode(parent).HasFlag(UnixFileMode.OtherExecute) || IsBehindClosedFolder(parent));

    private static unsafe bool HasCapability(int capability)
    {
        var sets = stackalloc long[3];
        Kernel.Call("read capabilities", "capget", Argument.Words(CapabilityVersion), sets);
        return ((sets[0] >> capability) & 1) != 0;
    }

    private void Allow(IEnumerable<string> paths, long rights)
    {
        foreach (var path in HasLandlock ? paths : [])
        {
            allowed.Add((Descriptor.OpenPlace(path), rights));
        }
    }
}
