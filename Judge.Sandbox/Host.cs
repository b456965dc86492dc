namespace Judge.Launcher;

/// <summary>What the kernel tells of the whole machine.</summary>
internal static class Host
{
    public static long Memory
    {
        get
        {
            var memory = Descriptor.ReadIfPresent("/proc/meminfo");
            var kilobytes = NumberAfter(memory, "MemTotal:") + NumberAfter(memory, "SwapTotal:");
            return kilobytes > 0 ? kilobytes * 1024 : throw new IOException("Cannot read /proc/meminfo. Mount /proc.");
        }
    }

    /// <summary>How many processes the kernel has killed for lack of memory.</summary>
    public static long OutOfMemoryKills => NumberAfter(Descriptor.ReadIfPresent("/proc/vmstat"), "oom_kill ");

    /// <summary>The number on the line of a /proc file that starts with the label, or zero.</summary>
    public static long NumberAfter(string text, string label)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.StartsWith(label, StringComparison.Ordinal))
            {
                return long.Parse(line[label.Length..].TrimEnd("kB"));
            }
        }

        return 0;
    }
}
