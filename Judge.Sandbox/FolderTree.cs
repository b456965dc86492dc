using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Walks and removes folders that a run has written. It assumes that names may not be valid text and that depth is
/// unbounded, and it never follows a link.
/// </summary>
internal static unsafe class FolderTree
{
    public const int MaxDepth = 64;

    /// <returns>Null if the name does not exist or is a symbolic link.</returns>
    public static Descriptor? Open(long folder, Argument name) =>
        Kernel.Try(
            "openat2",
            folder,
            name,
            Argument.Words(ReadOnly | NonBlocking | CloseOnExec, 0, ResolveNoLinks),
            3 * sizeof(long)
        )
            is >= 0
                and var number
            ? new Descriptor(number)
            : null;

    /// <summary>
    /// Lists a folder's names. It reads from the descriptor's current position, so the folder must be freshly opened.
    /// </summary>
    public static List<Argument> Names(Descriptor folder, int most = int.MaxValue)
    {
        // Each struct linux_dirent64 has its own length at byte 16, and its name from byte 19.
        const int Size = 8192,
            LengthAt = 16,
            NameAt = 19;
        var (names, count) = (new List<Argument>(), 0L);
        var buffer = stackalloc byte[Size];
        while (names.Count <= most && (count = Kernel.Try("getdents64", folder, buffer, Size)) > 0)
        {
            for (var at = 0; at < count; at += *(ushort*)(buffer + at + LengthAt))
            {
                var rest = new ReadOnlySpan<byte>(buffer + at + NameAt, Size - at - NameAt);
                if (
                    rest[..(rest.IndexOf((byte)0) + 1)]
                    is var name
                        and not ([(byte)'.', 0] or [(byte)'.', (byte)'.', 0])
                )
                {
                    names.Add(new Argument(0, name.ToArray()));
                }
            }
        }

        return names;
    }

    /// <summary>Removes a folder and all in it, as far as that can be done.</summary>
    public static void Remove(string path)
    {
        // Several passes may be needed. A pass moves folders that are too deep up to the top for the next pass, and a
        // dying program may still create files.
        while (Kernel.Try("unlinkat", CurrentFolder, path, AtRemoveFolder) < 0)
        {
            using var top = Open(CurrentFolder, path);
            if (top is null || !Empty(top, top, MaxDepth))
            {
                return;
            }
        }
    }

    /// <returns>Whether anything was removed or moved up.</returns>
    private static bool Empty(Descriptor folder, Descriptor top, int depth)
    {
        var changed = false;
        foreach (var name in Names(folder))
        {
            if (
                Kernel.Try("unlinkat", folder, name, 0) == 0
                || (depth == 0 && Kernel.Try("renameat2", folder, name, top, SessionFolder.RandomName(), 0) == 0)
            )
            {
                changed = true;
            }
            else if (depth > 0)
            {
                using var inner = Open(folder.Number, name);
                changed |=
                    (inner is not null && Empty(inner, top, depth - 1))
                    | (Kernel.Try("unlinkat", folder, name, AtRemoveFolder) == 0);
            }
        }

        return changed;
    }
}
