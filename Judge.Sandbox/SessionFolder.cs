using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Takes the place of <see cref="RootTree"/> when there is no mount namespace. It is a folder on the host that holds
/// the placed folders and each run's scratch folder. Its supervisor keeps it locked, so an unlocked one was left by a
/// supervisor that was killed.
/// </summary>
internal sealed unsafe class SessionFolder : IDisposable
{
    private const string Prefix = "judge-sandbox-";
    private const long OwnerOnly = 0b111_000_000,
        GroupMayPass = 0b111_001_000;

    private readonly Descriptor held;

    public SessionFolder(string temporary, bool hostRoot)
    {
        temporary = Real(temporary);
        if (!temporary.All(PathNames.IsPlain))
        {
            throw new IOException(
                $"Commands would misread the name of the folder {temporary}. "
                    + "Set TMPDIR to one with only letters, digits, dots and dashes in its path."
            );
        }

        Sweep(temporary);
        (Path, held) = Claim(temporary);
        if (hostRoot)
        {
            Kernel.Call($"open {Path} to the group 'nogroup'", "fchown", held, 0, Confinement.Nobody);
            Kernel.Call($"open {Path} to the group 'nogroup'", "fchmod", held, GroupMayPass);
        }
    }

    public string Path { get; }

    public static string RandomName()
    {
        long bits;
        Kernel.Call("choose a name", "getrandom", &bits, sizeof(long), 0);
        return $"{bits:x16}";
    }

    /// <summary>Removes this user's folders that no supervisor holds.</summary>
    /// <returns>The launcher's exit code.</returns>
    public static int Sweep(string temporary)
    {
        foreach (var path in Directory.GetDirectories(Real(temporary), Prefix + "????????????????"))
        {
            using var folder = FolderTree.Open(CurrentFolder, path);
            if (
                folder is not null
                && FileStatus.Of(folder, "").Owner == Kernel.Try("geteuid")
                && Kernel.Try("flock", folder, LockExclusive | LockOrFail) == 0
            )
            {
                FolderTree.Remove(path);
            }
        }

        return 0;
    }

    /// <summary>
    /// Makes a folder of the host appear in this one. Under root it is mirrored instead of linked, because the user
    /// 'nobody' could not follow a link into root's data folder.
    /// </summary>
    public void Place(string host, string inside, bool hostRoot)
    {
        if (hostRoot)
        {
            Mirror(new DirectoryInfo(host), Path + inside);
        }
        else
        {
            File.CreateSymbolicLink(Path + inside, host);
        }
    }

    public void Dispose()
    {
        FolderTree.Remove(Path);
        held.Dispose();
    }

    /// <summary>Resolves every symbolic link in a path. This is the path that programs will report.</summary>
    public static string Real(string path)
    {
        using var folder = Descriptor.OpenPlace(path);
        return new FileInfo(folder.Path).LinkTarget!;
    }

    private static (string Path, Descriptor Held) Claim(string temporary)
    {
        while (true)
        {
            var path = System.IO.Path.Join(temporary, Prefix + RandomName());
            Kernel.Call(
                $"make a folder in {temporary} (TMPDIR names another place)",
                "mkdirat",
                CurrentFolder,
                path,
                OwnerOnly
            );
            var folder = FolderTree.Open(CurrentFolder, path);
            var locked = folder is not null && Kernel.Try("flock", folder, LockExclusive) == 0;

            // Another supervisor may have swept the folder away before it was locked. If so, try again with a new one.
            if (Directory.Exists(path))
            {
                return locked
                    ? (path, folder!)
                    : throw new IOException($"Cannot lock {path}. Set TMPDIR to a folder on a local file system.");
            }

            folder?.Dispose();
        }
    }

    private static void Mirror(DirectoryInfo folder, string target)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in folder.EnumerateFileSystemInfos())
        {
            var path = System.IO.Path.Join(target, entry.Name);
            if (entry is DirectoryInfo inner)
            {
                Mirror(inner, path);
            }
            else if (Kernel.Try("linkat", CurrentFolder, entry.FullName, CurrentFolder, path, 0) < 0)
            {
                File.Copy(entry.FullName, path);
            }
        }
    }
}
