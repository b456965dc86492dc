namespace Judge.Benchmarks;

/// <summary>The paths that a built-in test's files have in a data folder.</summary>
internal sealed record BuiltInTest(string Problem, string Input, string Answer)
{
    public static IEnumerable<BuiltInTest> In(string data) =>
        from list in Directory.GetFiles(Path.Join(Commands.Root, "Problems"), "tests.tsv", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        from line in File.ReadLines(list).Skip(1)
        let cells = line.Split('\t')
        select new BuiltInTest(Path.GetFileName(Path.GetDirectoryName(list))!, PathOf(data, cells[2]), PathOf(data, cells[3]));

    public static bool AreAllIn(string data) => In(data).All(test => File.Exists(test.Input) && File.Exists(test.Answer));

    private static string PathOf(string data, string hash) => Path.Join(data, "blobs", hash[..2], hash);
}
