namespace Judge.Benchmarks;

/// <summary>A built-in test, with the hashes of its files.</summary>
internal sealed record BuiltInTest(string Problem, string Input, string Answer)
{
    public static IReadOnlyList<BuiltInTest> All { get; } =
    [
        .. from list in Directory
            .GetFiles(Path.Join(Commands.Root, "Problems"), "tests.tsv", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
        from line in File.ReadLines(list).Skip(1)
        let cells = line.Split('\t')
        select new BuiltInTest(Path.GetFileName(Path.GetDirectoryName(list))!, cells[2], cells[3]),
    ];

    /// <summary>The paths of a data folder's blobs, by hash.</summary>
    public static Dictionary<string, string> FilesIn(string data) =>
        Directory
            .GetFiles(Directory.CreateDirectory(Path.Join(data, "blobs")).FullName, "*", SearchOption.AllDirectories)
            .DistinctBy(Path.GetFileName)
            .ToDictionary(path => Path.GetFileName(path));

    public static bool AreAllIn(string data) =>
        All.SelectMany(test => new[] { test.Input, test.Answer }).All(FilesIn(data).ContainsKey);
}
