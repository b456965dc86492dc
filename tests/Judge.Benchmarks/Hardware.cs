using System.Runtime.InteropServices;

namespace Judge.Benchmarks;

internal static class Hardware
{
    public static async Task<string> DescribeAsync()
    {
        var memory = KilobytesIn("/proc/meminfo", "MemTotal") / (1024 * 1024);
        return $"{Environment.ProcessorCount} cores of "
            + $"{FieldOf("/proc/cpuinfo", "model name") ?? $"{RuntimeInformation.OSArchitecture}"}, {memory:0} GB, "
            + $"{RuntimeInformation.OSDescription}, Linux {Environment.OSVersion.Version.ToString(2)}, "
            + $"{RuntimeInformation.FrameworkDescription}, "
            + $"GCC {(await Commands.RunAsync("gcc", "-dumpfullversion")).Trim()}.";
    }

    public static double KilobytesIn(string file, string name) => double.Parse(FieldOf(file, name)!.Split(' ')[0]);

    private static string? FieldOf(string file, string name) =>
        File.ReadLines(file)
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(parts => parts[0] == name)
            ?[1];
}
