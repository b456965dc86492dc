using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>Builds what a run sees as "/": an empty read-only folder with just the files that the box names.</summary>
internal static class RootTree
{
    /// <summary>
    /// The mount point of the tree in the supervisor's own mount namespace. Every host has /sys and no run needs it, so
    /// the launcher creates nothing on the host and has nothing to clean up.
    /// </summary>
    public const string Root = "/sys";

    // /dev/zero is left out: a shared mapping of it can hold memory that does not count as resident.
    public static readonly string[] Devices = ["/dev/null", "/dev/random", "/dev/urandom"];

    private const int MaxLinks = 40;

    public static void Build(Box box)
    {
        Kernel.Call("keep mounts from reaching the host", "mount", 0, "/", 0, Recursive | Private);
        Kernel.Call("mount the root", "mount", "tmpfs", Root, "tmpfs", NoSetUid | NoDevices, "mode=755,size=1m");
        Directory.CreateDirectory(Root + "/proc");
        Directory.CreateDirectory(Root + Box.Scratch);

        // All links are made first, because the read-only mounts would later be in the way.
        var targets = new List<string>();
        foreach (var path in box.Exposed)
        {
            targets.Add(CopyLinks(path));
        }

        foreach (
            var target in targets
                .Distinct()
                .Where(target => !targets.Exists(outer => target.StartsWith(outer + "/", StringComparison.Ordinal)))
        )
        {
            Show(target, target, NoDevices);
        }

        foreach (var (host, inside) in box.Placed)
        {
            Show(host, inside, NoDevices);
        }

        foreach (var device in Devices)
        {
            Show(device, device, NoExec);
        }

        Link("/dev/fd", "/proc/self/fd");
        Link("/dev/stdin", "fd/0");
        Link("/dev/stdout", "fd/1");
        Link("/dev/stderr", "fd/2");
        Link("/tmp", Box.Scratch);
        Restrict(Root, 0, 0);
    }

    /// <summary>
    /// Resolves a path as the kernel would, recreates each symbolic link on the way under the root, and returns the
    /// real path.
    /// </summary>
    private static string CopyLinks(string path)
    {
        var (real, links) = ("/", 0);
        var rest = new List<string>(path.Split('/'));
        while (rest.Count > 0)
        {
            var next = Path.GetFullPath(Path.Join(real, rest[0]));
            rest.RemoveAt(0);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MaxLinks)
            {
                throw new IOException($"Cannot show {path}: its symbolic links form a loop.");
            }

            Link(next, target);
            rest.InsertRange(0, target.Split('/'));
            real = target.StartsWith('/') ? "/" : real;
        }

        return real;
    }

    private static void Link(string path, string target)
    {
        if (!Path.Exists(Root + path) && new FileInfo(Root + path).LinkTarget is null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Root + path)!);
            File.CreateSymbolicLink(Root + path, target);
        }
    }

    private static void Show(string host, string inside, long restrictions)
    {
        var point = Root + inside;
        if (Directory.Exists(host))
        {
            Directory.CreateDirectory(point);
        }
        else
        {
            Directory.CreateDirectory(Path.GetDirectoryName(point)!);
            Descriptor.OpenToWrite(point).Dispose();
        }

        Kernel.Call($"show {host} in the sandbox", "mount", host, point, 0, Bind | Recursive);
        Restrict(point, restrictions, AtRecursive);
    }

    private static void Restrict(string point, long restrictions, long flags) =>
        Kernel.Call(
            "make a mount read-only",
            "mount_setattr",
            CurrentFolder,
            point,
            flags,
            Argument.Words(MountReadOnly | NoSetUid | restrictions, 0, 0, 0),
            32
        );
}
