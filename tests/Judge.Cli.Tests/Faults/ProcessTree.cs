namespace Judge.Cli.Tests.Faults;

/// <summary>Reads /proc for the processes that descend from one that a test started.</summary>
internal static class ProcessTree
{
    public static List<int> ChildrenOf(int id) =>
        Quietly(() => Directory.GetDirectories($"/proc/{id}/task"), [])
            .SelectMany(task => Read($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(int.Parse)
            .ToList();

    public static List<int> DescendantsOf(int id) =>
        [.. ChildrenOf(id).SelectMany(child => DescendantsOf(child).Prepend(child))];

    public static string CommandOf(int id) => Read($"/proc/{id}/cmdline").Replace('\0', ' ');

    /// <summary>
    /// A command prefix that marks a process, so that <see cref="Marked"/> finds all its descendants, including
    /// orphans. The mark is the limit on file locks, which Linux does not enforce. Unlike an environment variable, it
    /// is inherited into a sandbox.
    /// </summary>
    public static string[] Marking(int mark) => ["prlimit", $"--locks={mark}"];

    /// <summary>The living processes with that mark. A zombie has no command line.</summary>
    public static List<int> Marked(int mark) =>
        [
            .. Directory
                .GetDirectories("/proc")
                .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
                .Where(id =>
                    id > 0
                    && Read($"/proc/{id}/limits")
                        .Split('\n')
                        .Any(line =>
                            line.StartsWith("Max file locks", StringComparison.Ordinal) && line.Contains($" {mark} ")
                        )
                    && CommandOf(id) != ""
                ),
        ];

    private static string Read(string path) => Quietly(() => File.ReadAllText(path), "");

    /// <summary>Reads from /proc, and returns a default if the process has ended meanwhile.</summary>
    private static T Quietly<T>(Func<T> read, T gone)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return gone;
        }
    }
}
