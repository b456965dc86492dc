namespace Judge.Launcher;

/// <summary>What all processes of a run use at one moment, read from /proc.</summary>
/// <param name="Asleep">No thread is running, waiting for a processor or waiting for a disk.</param>
internal readonly record struct Usage(TimeSpan Cpu, long Memory, bool Asleep)
{
    private const int MillisecondsPerTick = 10;

    /// <summary>The processes of a run with a /proc of its own, which lists them by number.</summary>
    public static List<string> InNamespace(int init) => [.. Numbered($"/proc/{init}/root/proc")];

    /// <summary>A process and its descendants. An orphan stays among them, since the init adopts it.</summary>
    public static List<string> Family(int init, bool grandchildren)
    {
        List<string> family = [$"/proc/{init}"];
        for (var i = 0; i < (grandchildren ? family.Count : 1); i++)
        {
            foreach (var thread in Numbered(family[i] + "/task"))
            {
                foreach (
                    var child in Descriptor
                        .ReadIfPresent(thread + "/children")
                        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                )
                {
                    if (!family.Contains("/proc/" + child))
                    {
                        family.Add("/proc/" + child);
                    }
                }
            }
        }

        return family;
    }

    public static int CountTasks(IEnumerable<string> processes) =>
        processes.Sum(process => Numbered(process + "/task").Length);

    /// <param name="processes">The first is the init.</param>
    public static Usage Sample(List<string> processes)
    {
        var (ticks, kilobytes, seen, awake) = (0L, 0L, false, false);
        foreach (var process in processes)
        {
            // Its own user and system time, then that of the children that it has waited for.
            if (StatFields(process) is { Length: > 14 } fields)
            {
                ticks +=
                    long.Parse(fields[11]) + long.Parse(fields[12]) + long.Parse(fields[13]) + long.Parse(fields[14]);
            }

            if (process == processes[0])
            {
                continue;
            }

            // By thread, because a main thread that has exited shows neither the others' state nor their memory.
            long own = 0;
            foreach (var thread in Numbered(process + "/task"))
            {
                seen = true;
                awake = awake || StatFields(thread) is ["R" or "D", ..];
                own = own > 0 ? own : Kilobytes(thread);
                if (awake && own > 0)
                {
                    break;
                }
            }

            kilobytes += own;
        }

        return new(TimeSpan.FromMilliseconds(ticks * MillisecondsPerTick), kilobytes * 1024, seen && !awake);
    }

    /// <summary>
    /// Peak resident size, and page tables, which merely reading scattered addresses can grow without bound.
    /// </summary>
    private static long Kilobytes(string thread)
    {
        var status = Descriptor.ReadIfPresent(thread + "/status");

        // The first line is the thread's name, which a program chooses.
        status = status[(status.IndexOf('\n', StringComparison.Ordinal) + 1)..];
        return Host.NumberAfter(status, "VmHWM:") + Host.NumberAfter(status, "VmPTE:");
    }

    /// <summary>The fields after the name, which may itself hold spaces and brackets.</summary>
    private static string[] StatFields(string task)
    {
        var stat = Descriptor.ReadIfPresent(task + "/stat");
        return stat[(stat.LastIndexOf(')') + 1)..].TrimStart().Split(' ', 16);
    }

    private static string[] Numbered(string folder)
    {
        try
        {
            return Array.FindAll(Directory.GetFileSystemEntries(folder), path => char.IsAsciiDigit(path[^1]));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process ended after it was listed.
            return [];
        }
    }
}
