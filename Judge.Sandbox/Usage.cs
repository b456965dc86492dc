namespace Judge.Launcher;

/// <summary>What all processes of a run use at one moment, read from /proc.</summary>
/// <param name="Asleep">No thread is running, waiting for a processor or waiting for a disk.</param>
internal readonly record struct Usage(TimeSpan Cpu, long Memory, bool Asleep)
{
    private const int MillisecondsPerTick = 10;

    /// <summary>Lists the processes of a run that has a /proc of its own.</summary>
    public static List<string> InNamespace(int init) => [.. Numbered($"/proc/{init}/root/proc")];

    /// <summary>Lists the init and its descendants. Orphans are included, because the init adopts them.</summary>
    public static List<string> WithDescendants(int init, bool grandchildren)
    {
        List<string> processes = [$"/proc/{init}"];
        for (var i = 0; i < (grandchildren ? processes.Count : 1); i++)
        {
            foreach (var thread in Numbered(processes[i] + "/task"))
            {
                foreach (
                    var child in Descriptor
                        .ReadIfPresent(thread + "/children")
                        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                )
                {
                    if (!processes.Contains("/proc/" + child))
                    {
                        processes.Add("/proc/" + child);
                    }
                }
            }
        }

        return processes;
    }

    public static int CountTasks(IEnumerable<string> processes) =>
        processes.Sum(process => Numbered(process + "/task").Length);

    /// <param name="processes">The processes' folders in /proc, the init's first.</param>
    public static Usage Sample(List<string> processes)
    {
        var (ticks, kilobytes, seen, awake) = (0L, 0L, false, false);
        foreach (var process in processes)
        {
            // The fields are the process's own user and system time, then those of the children that it has waited for.
            if (StatFields(process) is { Length: > 14 } fields)
            {
                ticks +=
                    long.Parse(fields[11]) + long.Parse(fields[12]) + long.Parse(fields[13]) + long.Parse(fields[14]);
            }

            if (process == processes[0])
            {
                continue;
            }

            // Each thread is read, because a main thread that has exited shows neither the other threads' state nor
            // their memory.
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
    /// Returns the peak resident size plus the page tables. A program can grow its page tables without bound just by
    /// reading scattered addresses.
    /// </summary>
    private static long Kilobytes(string thread)
    {
        var status = Descriptor.ReadIfPresent(thread + "/status");

        // Skip the first line. It holds the thread's name, which a program could set to look like one of the fields.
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
