using System.IO.Compression;
using Judge.Checkers;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages.Icpc.Export;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Tests;

[Trait("Speed", "Slow")]
public sealed class ExportTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Subtasks_that_share_tests_give_the_same_result_after_an_export_with_or_without_its_extras()
    {
        var solution = Shell.Solution("coffee", "Subtask1.cs");
        var package = await ExportAsync("coffee");
        var original = await GradeAsync("coffee", solution);
        Assert.Equal(("WA", "15"), (original.Text("verdict"), original.Text("score")));
        Assert.Equal(Results(original), Results(await GradeAsync(package, solution)));

        Directory.Delete(Path.Join(package, "judge-extras"), recursive: true);
        Directory.Delete(Path.Join(package, "input_validators"), recursive: true);
        Assert.Equal(
            Results(original, withTests: false),
            Results(await GradeAsync(package, solution), withTests: false)
        );
    }

    [Fact]
    public async Task A_special_checker_and_a_validator_work_from_their_exported_sources()
    {
        var package = ExportCut("bridges");
        Directory.Delete(Path.Join(package, "judge-extras"), recursive: true);
        var imported = await shell.RunAsync("import", package, "--slug", "again");
        Assert.Contains("Taken output_validator: The checker, in csharp.", imported.Out);
        Assert.Contains("Taken input_validators/bridges: An input validator, in csharp.", imported.Out);
        Assert.DoesNotContain("compile", imported.Out);

        // This solution's outputs are right but differ from the answer files, so only the real checker accepts them.
        Assert.Equal("100", (await GradeAsync("again", Shell.Solution("bridges", "Mirrored.cs"))).Text("score"));
        Assert.Equal("WA", (await GradeAsync("again", shell.Folder.Write("zero.py", "print(9)"))).Text("verdict"));
    }

    [Theory]
    [InlineData("puzzle")]
    [InlineData("cluster")]
    public async Task A_scored_problem_gives_the_same_points_from_our_checker_and_from_its_source(string slug)
    {
        var echo = shell.Folder.Write(
            "echo.py",
            $"print('''{await File.ReadAllTextAsync(Shell.Sample(slug, "1.ans"))}''')"
        );
        var package = ExportCut(slug);
        var ours = await GradeAsync(package, echo);
        using FileStream input = File.OpenRead(Shell.Sample(slug, "1.in")),
            output = File.OpenRead(Shell.Sample(slug, "1.ans"));
        Assert.Equal(
            SpecialChecker.Find(slug)!.Check(input, output, Stream.Null).Objective!.Value,
            ours.Json.GetProperty("objective").GetDouble(),
            precision: 5
        );
        Assert.InRange(ours.Json.GetProperty("score").GetDouble(), 1, 99);

        // A source that was edited is compiled, and not replaced by the checker that it was made from.
        await File.AppendAllTextAsync(Path.Join(package, "output_validator", "Main.cs"), "// Edited.\n");
        var theirs = await GradeAsync(package, echo);
        Assert.Equal((Results(ours), ours.Text("objective")), (Results(theirs), theirs.Text("objective")));
    }

    [Fact]
    public async Task An_uploaded_checker_gives_the_same_partial_scores_after_an_export()
    {
        Write(
            "halves",
            ("problem.yaml", "type: scoring\nvalidation: custom score\n"),
            (
                "output_validators/half.py",
                "import sys\nopen(sys.argv[3] + 'score.txt', 'w').write(input())\nsys.exit(42)\n"
            ),
            ("data/secret/testdata.yaml", "on_reject: continue\ngrader_flags: sum\n"),
            ("data/secret/1/testdata.yaml", "range: 0 20\ngrader_flags: min\n"),
            ("data/secret/2/testdata.yaml", "range: 0 80\n"),
            ("data/secret/1/a.in", "20\n"),
            ("data/secret/2/b.in", "40\n"),
            ("data/secret/2/c.in", "40\n"),
            ("data/sample/s.in", "7\n"),
            ("submissions/accepted/all.py", "print(input())\n"),
            ("submissions/partially_accepted/ten.py", "# @EXPECTED_SCORE@: 30\nprint(10)\n")
        );
        Assert.Equal(0, (await shell.RunAsync("import", shell.Folder["halves"])).Status);
        var verified = await shell.RunAsync("verify", await ExportAsync("halves"), "--json");
        Assert.Equal(
            ["accepted/all.py AC 100", "partially_accepted/ten.py PC 30"],
            verified
                .Json.GetProperty("problems")[0]
                .GetProperty("solutions")
                .EnumerateArray()
                .Select(row => $"{row.GetProperty("name")} {row.GetProperty("verdict")} {row.GetProperty("score")}")
        );
        Assert.Equal(0, verified.Status);
    }

    [Theory]
    [InlineData("validator_flags: space_change_sensitive", "notes", "print('a b')", "AC")]
    [InlineData("validator_flags: space_change_sensitive", "notes", "print('A B ')", "WA")]
    [InlineData("validation: custom", "output_validators/v.py", "print()", "AC")]
    public async Task A_pass_fail_package_is_judged_by_its_flags_and_not_by_a_stray_score(
        string manifest,
        string validator,
        string source,
        string verdict
    )
    {
        Write(
            "p",
            ("problem.yaml", manifest),
            ("data/secret/1.in", "1\n"),
            ("data/secret/1.ans", "A B\n"),
            (validator, "import sys\nopen(sys.argv[3] + 'score.txt', 'w').write('5')\nsys.exit(42)\n")
        );
        Assert.Equal(
            verdict,
            (await GradeAsync(shell.Folder["p"], shell.Folder.Write("a.py", source))).Text("verdict")
        );
    }

    [Fact]
    public async Task An_export_to_a_folder_that_does_not_exist_is_refused()
    {
        var result = await shell.RunAsync("export", "coffee", shell.Folder["nowhere/coffee.zip"]);
        Assert.Equal(2, result.Status);
        Assert.Contains("Name a file in a folder that exists", result.Error);
    }

    private static string Results(CommandResult graded, bool withTests = true) =>
        $"{graded.Text("verdict")} {graded.Text("score")}: "
        + string.Join(
            "; ",
            from part in graded.Json.GetProperty("groups").EnumerateArray()
            let tests = part.GetProperty("tests")
                .EnumerateArray()
                .Where(_ => withTests)
                .Select(test => $"{test.GetProperty("name")} {test.GetProperty("verdict")}")
            select $"{part.GetProperty("name")} {part.GetProperty("verdict")} {part.GetProperty("score")} "
                + $"{string.Join(' ', tests)}"
        );

    private void Write(string folder, params (string Name, string Text)[] files) =>
        Array.ForEach(files, file => shell.Folder.Write($"{folder}/{file.Name}", file.Text));

    private Task<CommandResult> GradeAsync(string problem, string source) =>
        shell.RunAsync("grade", problem, source, "--json");

    /// <summary>Returns the package's folder, unpacked.</summary>
    private async Task<string> ExportAsync(string slug)
    {
        var exported = await shell.RunAsync("export", slug, shell.Folder[$"{slug}.zip"]);
        Assert.True(exported.Status == 0, exported.Error);
        return Unpack(slug);
    }

    /// <summary>
    /// Exports a built-in problem with its samples in place of its tests. A scored problem gets only the first sample,
    /// and a best raw value that beats that sample's answer.
    /// </summary>
    private string ExportCut(string slug)
    {
        var data = new DataFolder(shell.Folder["cut"]);
        using var scratch = new ScratchSpace(data);
        var blobs = new BlobStore(data, scratch);
        var entry = Catalogue.Load(AppContext.BaseDirectory).Find(slug)!;
        var problem = entry.Define(entry.Pins, blobs);
        List<TestCase> tests =
        [
            .. problem
                .Samples.Take(problem.Objective is null ? 4 : 1)
                .Select(sample => sample with { IsSample = false }),
        ];
        problem = problem with
        {
            Tests = tests,
            Groups = [.. problem.Groups.Select(group => group with { Tests = [.. tests.Select(test => test.Name)] })],
            Objective = problem.Objective is null ? null : problem.Objective with { Reference = 2000 },
            BuiltIn = problem.Objective is null ? slug : null,
        };
        using (var zip = File.Create(shell.Folder[$"{slug}.zip"]))
        {
            new IcpcExport(slug, problem, blobs, KnownLanguages.Shipped).Write(zip, default);
        }

        return Unpack(slug);
    }

    private string Unpack(string slug)
    {
        ZipFile.ExtractToDirectory(shell.Folder[$"{slug}.zip"], shell.Folder["unpacked"]);
        return shell.Folder[$"unpacked/{slug}"];
    }
}
