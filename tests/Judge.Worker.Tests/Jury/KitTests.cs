using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages;
using Judge.Packages.Files;
using Judge.Packages.Folders;
using Judge.Packages.Kit;
using Judge.Problems;
using Judge.Tests;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Counterexamples;
using Judge.Worker.Running;

namespace Judge.Worker.Tests.Jury;

[Collection(nameof(JuryFixture))]
[Trait("Speed", "Slow")]
public class KitTests(JuryFixture jury)
{
    private const string Compare =
        "output.ReadLong(\"the square\") == answer.ReadLong(\"it\") ? CheckResult.Accepted : throw Wrong(\"No.\")";

    public static TheoryData<string> Slugs => [.. BuiltInProblem.All.Select(problem => problem.Slug)];

    private int WarmStarts => jury.Room.Get<Sandbox>().WarmPrograms.Starts;

    [Fact]
    public async Task Checker_of_the_kit_serves_many_submissions_from_one_process()
    {
        var problem = Checked(
            $"Console.WriteLine(\"debugging\"); return {Compare};",
            "static readonly int[] Steps = [1, 2];"
        );
        var before = WarmStarts;
        Assert.Equal(
            ["AC ", "WA No.", "WA Line 1: expected the square, a 64-bit integer, found \"x\".", "AC "],
            await CheckEachAsync(problem, "49", "48", "x", "49")
        );
        Assert.Equal(before + 1, WarmStarts);
    }

    [Theory]
    [InlineData("static int calls;", "calls++")]
    [InlineData("static readonly int[] Calls = [0];", "Calls[0]++")]
    [InlineData("static readonly HashSet<int> Seen = [];", "(Seen.Add(1) ? 0 : 1)")]
    [InlineData("int calls;", "calls++")]
    public async Task Nothing_passes_from_one_test_to_the_next(string field, string count) =>
        Assert.Equal(
            ["AC ", "AC ", "AC "],
            await CheckEachAsync(
                Checked($"return {count} > 0 ? throw Wrong(\"Again.\") : {Compare};", field),
                "49",
                "49",
                "49"
            )
        );

    [Fact]
    public async Task Checker_that_throws_or_ends_its_process_gives_a_judge_error_and_harms_no_later_call()
    {
        var problem = Checked(
            "var n = output.ReadLong(\"n\"); if (n == 2) Environment.Exit(9); if (n == 3) throw JuryFault(\"Better.\"); "
                + "return 1 / (n - 1) > 5 ? throw Wrong(\"\") : CheckResult.Accepted;"
        );
        var results = await CheckEachAsync(problem, "1", "49", "2", "49", "3");
        Assert.StartsWith("JE The checker crashed. Unhandled exception. System.DivideByZeroException", results[0]);
        Assert.StartsWith("JE The checker ended with exit code 9", results[2]);
        Assert.Equal(("AC ", "AC ", "JE The checker blames the jury. Better."), (results[1], results[3], results[4]));
    }

    [Fact]
    public async Task Scored_checker_gives_the_value_of_each_case()
    {
        var problem = Checked("return CheckResult.Scored([0.25, output.ReadReal(\"the cost\")], \"\");") with
        {
            Objective = new(Better.Lower, ObjectivePoints.Relative, "cost"),
        };
        var judging = await jury.CheckAsync(problem, "15e-1");
        Assert.Equal([0.25, 1.5], judging.Tests[0].CaseObjectives!);
    }

    [Fact]
    public async Task Program_with_a_Main_of_its_own_uses_the_kit_under_its_own_protocol()
    {
        var source =
            "using Judge.Checkers;\nreturn new TokenReader(File.OpenRead(args[1]), Party.Contestant).TryReadLong(out var n) && n == 49 ? 0 : 1;";
        var problem = jury.Square() with
        {
            Checker = new() { Kind = CheckerKind.Uploaded, Program = Program(source) },
            Limits = new(),
        };
        Assert.Equal(["AC ", "WA "], await CheckEachAsync(problem, "49", "48"));
    }

    [Theory]
    [InlineData(
        "printf(\"<svg onload='x()'><script>x()</script><text>%d</text></svg>\", fgetc(fopen(words[2], \"r\")) - 48);",
        "<text>4</text></svg>"
    )]
    [InlineData("puts(\"no picture\");", null)]
    [InlineData("abort();", null)]
    public async Task Any_program_that_prints_SVG_is_a_painter_and_changes_no_verdict(string body, string? ending)
    {
        var problem = jury.Square(isSample: true) with { Painter = jury.Program(JuryFixture.InMain(body)) };
        var result = (await jury.EvaluateAsync(problem, JuryFixture.InMain("puts(\"49\");"))).Tests[0];
        var picture = result.Picture is null ? null : jury.Text(result.Picture);
        Assert.Equal((Verdict.AC, ending), (result.Verdict, picture?[(picture.IndexOf('>') + 1)..]));
        var completed = await jury.Room.Get<Completion>().CompleteAsync(problem, jury.Blobs, null, default);
        Assert.Equal(
            ending is null,
            completed.Warnings.Any(warning =>
                warning.StartsWith("The painter draws no picture", StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [MemberData(nameof(Slugs))]
    public async Task Copy_of_a_built_in_problem_lists_the_same_tests_and_its_programs_work(string slug)
    {
        var (copy, pins) = (Read(ProblemTemplate.CopyOf(slug)), jury.Room.Get<Catalogue>().Find(slug)!.Pins);
        var listed = await jury.Room.Get<TestArranging>().ArrangeAsync(copy, jury.Blobs, mostTests: 0, null, default);
        Assert.Equal(
            pins.Select(pin => pin.Test.Name).Order(),
            listed.Tests.Where(test => !test.IsSample).Select(test => test.Name).Order()
        );

        // One test is enough to run the generator, the validator and the painter. Its answer does not matter here.
        var first = listed.FindTest("01")! with { Answer = listed.Tests[0].Answer };
        var slice = listed with
        {
            Tests = [listed.Tests[0], first],
            Groups =
            [
                .. listed.Groups.Select(group => group with { Tests = [.. group.Tests.Where(name => name == "01")] }),
            ],
            Objective = null,
        };
        var completed = await jury.Room.Get<Completion>().CompleteAsync(slice, jury.Blobs, null, default);
        Assert.Empty(completed.Warnings);
        Assert.Equal(pins[0].Test.Input, completed.Problem.Tests[1].Input);
        Assert.Equal(pins[0].Groups, completed.Problem.GroupsByTest()["01"].Select(group => group.Name));
    }

    [Fact]
    public async Task Own_problem_has_the_search_for_a_failing_input_with_a_picture_that_marks_the_fault()
    {
        var problem = (
            await jury
                .Room.Get<Completion>()
                .CompleteAsync(Read(ProblemTemplate.Of("checker").Files()), jury.Blobs, null, default)
        ).Problem;
        var repeats = JuryFixture.InMain(
            "scanf(\"%d %d\", &n, &m); if (m == 2 && n > 2) printf(\"YES 1 1\"); else if (n < m * (m + 1) / 2) puts(\"NO\"); else { printf(\"YES \"); for (int i = 1; i < m; i++) printf(\"%d \", i), n -= i; printf(\"%d\", n); }"
        );
        var find = await jury
            .Room.Get<CounterexampleFinder>()
            .SearchAsync(problem, "c", repeats, TimeSpan.FromMinutes(10), default);
        Assert.Equal((true, "Part 2 has the length 1, as an earlier part does."), (find.Found, find.Message));
        Assert.Contains("class=\"fault\"", find.Picture);
    }

    private ProblemDefinition Read(IEnumerable<(string Name, string Text)> files)
    {
        using var folder = new TemporaryFolder();
        files.ToList().ForEach(file => folder.Write(file.Name, file.Text));
        using var package = Package.Open(folder.Path);
        return Importer.Read(package, jury.Blobs, KnownLanguages.Shipped).Problem;
    }

    private JuryProgram Program(string source) =>
        new("checker", "csharp", [jury.File("checker.cs", source)])
        {
            IsKitClass = KitSources.IsKitClass([("checker.cs", source)]),
        };

    private ProblemDefinition Checked(string body, string fields = "")
    {
        var source =
            "using Judge.Checkers;\nclass Own : Checker { "
            + fields
            + " private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer) { "
            + body
            + " } }";
        return (
            jury.Square() with
            {
                Checker = new() { Kind = CheckerKind.Uploaded, Program = Program(source) },
                Limits = new(),
            }
        ).WithKitProtocols();
    }

    private async Task<List<string>> CheckEachAsync(ProblemDefinition problem, params string[] outputs)
    {
        List<string> results = [];
        foreach (var output in outputs)
        {
            var result = (await jury.CheckAsync(problem, output)).Tests[0];
            results.Add($"{result.Verdict} {result.Message}");
        }

        return results;
    }
}
