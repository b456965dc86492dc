using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Folders;
using Judge.Packages.Kit;
using Judge.Packages.Reading;
using Judge.Tests;

namespace Judge.Packages.Tests.Folders;

public sealed class ProblemFolderTests : IDisposable
{
    /// <summary>A folder whose programs are not of the kit.</summary>
    internal static readonly (string Name, string Text)[] InPython =
    [
        (
            "judge.yaml",
            """
            title: Sum
            timeLimit: 1.5
            memoryLimit: 64
            checker: special
            protocol: icpc
            smallInputs: gen {size} {seed}
            generate: ["gen 9 {1..2}"]
            groups:
              - { name: small, points: 30, constraints: '$N \le 5$', arguments: --most 5, generate: [gen 5 1] }
              - { name: large, points: 70, needs: [small] }
            """
        ),
        ("statement.md", "Add.\n"),
        ("statement.sr.md", "Saberi.\n"),
        ("samples/1.in", "1 2\n"),
        ("samples/1.ans", "3\n"),
        ("tests/small/a.in", "2 2\n"),
        ("tests/b.in", "7 2\n"),
        ("checker.py", "import sums\n"),
        ("sums.py", "pass\n"),
        ("validator.py", "pass\n"),
        ("painter.py", "print('<svg/>')\n"),
        ("generators/gen.py", "pass\n"),
        ("solutions/a.py", "print(3)\n"),
        ("solutions/slow.c", "/* Expected: TLE 30 */\nint main() {}\n"),
        ("checker-tests/wrong/1.in", "1 2\n"),
        ("checker-tests/wrong/1.out", "4"),
        ("checker-tests/wrong/1.ans", "3\n"),
    ];

    private readonly PackageFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void Folder_gives_each_file_its_role()
    {
        var import = fixture.Read([.. InPython, ("notes.txt", ""), ("obj/x.cs", ""), (".gitignore", "")]);
        var problem = import.Problem;
        Assert.Equal("notes.txt", Assert.Single(import.Notes, note => note.Kind == NoteKind.LeftOut).Subject);
        Assert.Equal(["en", "sr"], problem.Statements.Select(statement => statement.Language));
        Assert.Equal(["checker.py", "sums.py"], problem.Checker.Program!.Files.Select(file => file.Name));
        Assert.Equal(
            (Protocol.Icpc, "painter", "gen"),
            (problem.Validators[0].Protocol, problem.Painter!.Name, problem.SmallCases!.Generator)
        );
        Assert.Equal(["a.py AC", "slow.c TLE 30"], problem.JurySolutions.Select(one => $"{one.Name} {one.Expected}"));
        Assert.Equal(["small-a 1", "sample-1"], problem.Groups.Select(group => string.Join(' ', group.Tests)));
        Assert.Equal(["b", "2", "3"], problem.Tests.Where(test => test.AwaitsGroups).Select(test => test.Name));
        Assert.False(Assert.Single(problem.CheckerTests!).IsRight);
    }

    [Theory]
    [InlineData("judge.yaml", "timeLimit", "timelimit", "judge.yaml, line 2: unknown key 'timelimit'")]
    [InlineData("judge.yaml", "special", "tokens", "line 4: the folder has checker.py")]
    [InlineData("judge.yaml", "gen 9", "make 9", "line 7: 'make 9 1' is not a generator's name")]
    [InlineData("judge.yaml", "name: large", "name: a/b", "line 10: a group's name")]
    [InlineData("solutions/slow.c", "TLE", "slow", "solutions/slow.c, line 1: a jury solution starts by declaring")]
    [InlineData("solutions/a.py", "print", "# Expected: WA\n", "no accepted solution")]
    public void Mistake_is_refused_with_its_place(string name, string old, string mistake, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<BadInputException>(() =>
                    fixture.Read(
                        InPython.Select(file => file.Name == name ? (name, file.Text.Replace(old, mistake)) : file)
                    )
                )
                .Message
        );

    [Fact]
    public void Template_as_Windows_saves_it_reads_as_a_clean_one()
    {
        foreach (var files in ProblemTemplate.All.Select(template => template.Files()))
        {
            var clean = fixture.Read(files);
            Assert.DoesNotContain(clean.Notes, note => note.Kind != NoteKind.Taken);
            foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
            {
                var saved = files.Select(file =>
                    (
                        file.Name,
                        (byte[])[.. encoding.Preamble, .. encoding.GetBytes(file.Text.ReplaceLineEndings("\r\n"))]
                    )
                );
                Assert.Equal(
                    clean.Problem.ToJson(),
                    fixture.Read(fixture.Zip([.. saved]), (_, _) => { }).Problem.ToJson()
                );
            }
        }
    }

    [Fact]
    public void Change_of_the_generator_changes_no_result()
    {
        var files = ProblemTemplate.Of("checker").Files();
        var (before, after) = (
            fixture.Read(files).Problem,
            fixture
                .Read(files.Select(file => file.Name == "Generator.cs" ? (file.Name, file.Text + "// More.\n") : file))
                .Problem
        );
        Assert.Equal(["Checker.cs", "Limits.cs"], before.Checker.Program!.Files.Select(file => file.Name));
        Assert.NotEqual(before.ToJson(), after.ToJson());
        Assert.Equal(before.OutcomeKey(), after.OutcomeKey());
    }

    [Fact]
    public void Copy_of_a_built_in_folder_is_known_even_with_its_namespace_renamed()
    {
        var folder = Checkout.PathOf("Problems/bridges");
        var copy = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path =>
                (
                    $"mine/{Path.GetRelativePath(folder, path)}",
                    File.ReadAllText(path).Replace("Problems.Bridges", "Problems.Mine")
                )
            );
        var problem = fixture.Read(copy).Problem;
        Assert.Equal(
            ("Running Over the Bridges", "Reference.cs", null),
            (problem.Title, problem.Reference!.Name, problem.BuiltIn)
        );
        Assert.All([problem.Checker.Program!, problem.Painter!, problem.Validators[0].Program], program =>
            Assert.True(program.IsKitClass)
        );
    }

    [Theory]
    [InlineData("using Judge.Checkers;\n// Main() is the kit's.\nclass A : Checker { }", true, true)]
    [InlineData("namespace Judge.Checkers { sealed class A : SpecialChecker { } }", true, true)]
    [InlineData("using Judge.Checkers;\nclass A { static int Main() => 0; }", false, true)]
    [InlineData("using Judge.Problems.Kit;\nusing var input = new InputWriter(null);", false, true)]
    [InlineData("// using Judge.Checkers;\nclass A { }", false, false)]
    [InlineData("namespace Judge.Checkers;\nclass TokenReader { }", false, false)]
    public void Program_gets_the_kit_if_it_names_it_and_brings_no_copy(string source, bool isKitClass, bool getsKit)
    {
        var program = new JuryProgram("a", "csharp", [new("a.cs", "")])
        {
            IsKitClass = KitSources.IsKitClass([("a.cs", source)]),
        };
        Assert.Equal(
            (isKitClass, getsKit),
            (program.IsKitClass, KitSources.For(program, "checker", _ => source).Count > 0)
        );
    }
}
