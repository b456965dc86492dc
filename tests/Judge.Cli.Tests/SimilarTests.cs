using System.Text;
using Judge.Core;

namespace Judge.Cli.Tests;

public class SimilarTests(Shell shell) : IClassFixture<Shell>
{
    private const string Original = """
        # Сумма цифр каждого числа, затем самая длинная возрастающая серия
        best = run = last = 0
        for word in input().split():
            total = sum(int(digit) for digit in word)
            run = run + 1 if total > last else 1
            best, last = max(best, run), total
        print("Ответ равен", best)

        """;

    private const string Honest =
        "import math\nwhile True:\n    print(math.gcd(*map(int, input().split())) ** 2 % 7)\n";

    [Fact]
    public async Task Copy_in_a_folder_is_listed_by_its_paths_as_given_with_no_data_folder()
    {
        var folder = Folder(
            "class",
            ("ana.py", Original),
            ("late/ben.py", Original.Replace("best", "top")),
            ("cem.py", Honest)
        );
        var given = Path.GetRelativePath(".", folder);
        var pair = Assert.Single(PairsOf(await shell.RunAsync("similar", given, $"{given}/ana.py", "--json")));
        Assert.Equal(($"{given}/ana.py", $"{given}/late/ben.py", 1.0), pair);

        var table = await shell.RunAsync("similar", folder);
        Assert.Contains($" 1.00  {folder}/ana.py  {folder}/late/ben.py\n", table.Out);
        Assert.Contains("evidence, not a verdict", table.Out);
        Assert.Contains("So few sources", table.Out);
        Assert.DoesNotContain("too short", table.Out);
        Assert.False(Directory.Exists(shell.Data));
    }

    [Fact]
    public async Task Minimum_of_zero_lists_every_pair_with_empty_files_and_other_languages()
    {
        var folder = Folder("all", ("a.py", Original), ("b.PY", Original), ("c.py", ""), ("d.hs", "main = print 1"));
        var pairs = PairsOf(await shell.RunAsync("similar", folder, "--min", "0", "--json"));
        Assert.Equal([1.0, 0, 0, 0, 0, 0], pairs.Select(pair => pair.Score));
    }

    [Fact]
    public async Task Way_that_a_file_was_saved_changes_no_score()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var folder = Folder("saved", ("a.py", Original + Honest), ("b.py", Original + "print(run * last - best)\n"));
        var clean = PairsOf(await shell.RunAsync("similar", folder, "--min", "0", "--json"));
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.GetEncoding(1251)])
        {
            await File.WriteAllTextAsync($"{folder}/a.py", (Original + Honest).Replace("\n", "\r\n"), encoding);
            Assert.Equal(clean, PairsOf(await shell.RunAsync("similar", folder, "--min", "0", "--json")));
        }
    }

    [Fact]
    public async Task Starter_does_not_count_and_is_no_source_even_inside_the_folder()
    {
        var folder = Folder(
            "started",
            ("start.py", Original),
            ("a.py", Original + "print(1)"),
            ("b.py", Original + "exit()")
        );
        Assert.Equal(3, PairsOf(await shell.RunAsync("similar", folder, "--json")).Count);
        var result = await shell.RunAsync("similar", "--starter", $"{folder}/start.py", folder);
        Assert.StartsWith("Compared 2 sources, and found 0 pairs", result.Out);
        Assert.Contains("too short", result.Out);
    }

    [Theory]
    [InlineData("notes.txt", "names no language")]
    [InlineData("binary.py", "is a binary file")]
    [InlineData("large.py", "is larger than the limit")]
    [InlineData("lost.py", "lost.py")]
    public async Task File_that_is_no_source_is_skipped_in_a_folder_and_refused_when_named(string name, string reason)
    {
        var large = new string('x', (int)Bounds.JurySource.Bytes + 1);
        var folder = Folder(
            name,
            ("a.py", Original),
            ("b.py", Original),
            (".git/c.py", Original),
            ("notes.txt", ""),
            ("binary.py", "\0\0\0"),
            ("large.py", large)
        );
        File.CreateSymbolicLink($"{folder}/lost.py", "lost.py");
        Directory.CreateSymbolicLink($"{folder}/loop", folder);

        var result = await shell.RunAsync("similar", folder, "--json");
        Assert.Single(PairsOf(result));
        Assert.Equal(5, result.Json.GetProperty("skipped").GetArrayLength());
        Assert.Contains(reason, result.Error);

        var named = await shell.RunAsync("similar", $"{folder}/a.py", $"{folder}/{name}");
        Assert.Equal(2, named.Status);
        Assert.Contains(reason, named.Error);
    }

    [Theory]
    [InlineData("there is no such file", "missing")]
    [InlineData("There is no source in", "")]
    [InlineData("--min takes a number from 0 to 1", "", "--min", "50")]
    public async Task Mistake_in_the_arguments_is_named(string message, string path, params string[] options)
    {
        var result = await shell.RunAsync(["similar", Path.Join(Folder("none", ("notes.txt", "")), path), .. options]);
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error);
    }

    private static List<(string? A, string? B, double Score)> PairsOf(CommandResult result) =>
        [
            .. result
                .Json.GetProperty("pairs")
                .EnumerateArray()
                .Select(pair =>
                    (
                        pair.GetProperty("a").GetString(),
                        pair.GetProperty("b").GetString(),
                        pair.GetProperty("score").GetDouble()
                    )
                ),
        ];

    private string Folder(string name, params (string Name, string Text)[] files)
    {
        foreach (var file in files)
        {
            var path = Path.Join(shell.Folder[name], file.Name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, file.Text);
        }

        return shell.Folder[name];
    }
}
