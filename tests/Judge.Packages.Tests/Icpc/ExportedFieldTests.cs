using System.Collections;
using System.Reflection;
using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Icpc.Export;

namespace Judge.Packages.Tests.Icpc;

/// <summary>
/// Every field and every choice of a problem comes back from an export, or the export refuses it. A new one fails here
/// until it has an example, which says what the list of differences tells of it.
/// </summary>
public sealed class ExportedFieldTests : IDisposable
{
    private readonly PackageFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void Every_field_and_choice_of_a_problem_has_an_example()
    {
        HashSet<string> all = [],
            used = [];
        Collect(typeof(ProblemDefinition), all);
        foreach (var (problem, _) in Exported().Concat(Refused()).Append((IcpcExportTests.Awkward(Blob), "")))
        {
            Collect(problem, used);
        }

        // A declared result may name any verdict, and a validator is optional only until its import has ended.
        used.Add("Validator.IsOptional");

        // A problem cannot be published while it has one of these.
        used.UnionWith(["ProblemDefinition.UnlistedGenerators", "TestCase.AwaitsGroups"]);
        Assert.DoesNotContain(all.Except(used), name => !name.StartsWith("Verdict.", StringComparison.Ordinal));
    }

    [Fact]
    public void Each_example_comes_back_and_its_difference_is_listed()
    {
        var usual = Export(Plain()).Differences;
        Assert.All(Exported(), example =>
        {
            var export = Export(example.Problem);
            using (var file = File.Create(fixture.Folder["p.zip"]))
            {
                export.Write(file, default);
            }

            Assert.Equal(
                example.Problem.ToJson(),
                fixture.Read(fixture.Folder["p.zip"], (_, _) => { }).Problem.ToJson()
            );
            var listed = string.Join(' ', export.Differences.Except(usual));
            Assert.True(
                example.Listed is null ? listed == "" : listed.Contains(example.Listed, StringComparison.Ordinal),
                $"{example.Listed}: {listed}"
            );
        });
    }

    [Fact]
    public void What_cannot_be_exported_is_refused_by_name() =>
        Assert.All(Refused(), example =>
            Assert.Contains(example.Words!, Assert.Throws<BadInputException>(() => Export(example.Problem)).Message)
        );

    private static IEnumerable<PropertyInfo> FieldsOf(Type type) =>
        type.Namespace == typeof(ProblemDefinition).Namespace
            ? type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.CanWrite)
            : [];

    private static void Collect(Type type, HashSet<string> names)
    {
        names.UnionWith(type.IsEnum ? Enum.GetNames(type).Select(name => $"{type.Name}.{name}") : []);
        Array.ForEach(type.GetGenericArguments(), inner => Collect(inner, names));
        foreach (var property in FieldsOf(type).Where(property => names.Add($"{type.Name}.{property.Name}")))
        {
            Collect(property.PropertyType, names);
        }
    }

    /// <summary>Adds the choices that a value makes, and the fields in which it has more than nothing.</summary>
    private static void Collect(object value, HashSet<string> names)
    {
        if (value is Enum)
        {
            names.Add($"{value.GetType().Name}.{value}");
        }

        foreach (var item in value is IEnumerable list and not string ? list.Cast<object>() : [])
        {
            Collect(item, names);
        }

        foreach (var property in FieldsOf(value.GetType()))
        {
            if (
                property.GetValue(value)
                is not (null or false or 0 or 0.0 or "" or ICollection { Count: 0 })
                    and var inner
            )
            {
                names.Add($"{value.GetType().Name}.{property.Name}");
                Collect(inner, names);
            }
        }
    }

    /// <returns>Each with words of the difference that it adds, or null if other judges treat it as we do.</returns>
    private IEnumerable<(ProblemDefinition Problem, string? Listed)> Exported()
    {
        var plain = Plain();
        var (test, group) = (plain.Tests[1], plain.Groups[0]);
        var data = new ProgramFile("map.bin", fixture.Blobs.Add([0, 255, 13, 10])) { InWorkingFolder = true };
        var check = new CheckerChoice
        {
            Kind = CheckerKind.Uploaded,
            Program = Program("check"),
            Protocol = Protocol.Icpc,
            Scale = ScoreScale.Points,
        };
        var small = new Generation("gen", ["{seed}"], "small.in") { StandardInput = "map.bin", WritesAnswer = true };
        var right = plain.JurySolutions[0];
        return
        [
            (plain with { TimeFactors = null }, "their own multiple"),
            (plain with { TimeFactors = TimeFactors.Of([new("*", 1), new("python", 5)]) }, "python ×5"),
            (plain with { Macros = ["EVAL"] }, "EVAL"),
            (plain with { Painter = Program("paint") }, null),
            (
                plain with
                {
                    CheckerTests =
                    [
                        new(test.Input, Blob("4 "), test.Answer, IsRight: true),
                        new(test.Input, fixture.Blobs.Add([]), test.Answer, IsRight: false),
                    ],
                },
                null
            ),
            (
                plain with
                {
                    Validators =
                    [
                        new(
                            new(
                                "valid",
                                "csharp",
                                [new("valid.cs", Blob("using Judge.Problems.Kit; class Own : InputValidator { }"))]
                            )
                            {
                                IsKitClass = true,
                            },
                            Protocol.Icpc
                        ),
                    ],
                },
                null
            ),
            (plain with { ScoreDecimals = 1 }, "does not round"),
            (plain with { Languages = ["cpp17"] }, "also permit"),
            (
                plain with
                {
                    Limits = new()
                    {
                        Memory = new(70_000_000),
                        Output = new(1_500_000),
                        JuryTime = TimeSpan.FromSeconds(1.5),
                    },
                },
                "whole MiB"
            ),
            (plain with { OutputFile = "out.txt" }, "named input or output"),
            (plain with { OutputOnly = true }, null),
            (plain with { Generators = [Program("gen", data)], SmallCases = small }, null),
            (
                WithTest(
                    test with
                    {
                        Generation = small,
                        Seed = new TestSeed(long.MaxValue - 1, "random"),
                        IsAnswerMade = true,
                        Arguments = ["-n", "a b"],
                        Files = [new("in/map.bin", data.Blob)],
                    }
                ),
                null
            ),
            (WithTest(test with { ValidatorArguments = [new(["-n"], "valid")] }), null),
            (WithGroup(group with { ValidatorArguments = [new(["-g"], "valid")] }), null),
            (
                plain with
                {
                    Validators = [new(Program("valid", data), Protocol.Icpc) { Arguments = ["--strict"] }],
                },
                null
            ),
            (plain with { Tests = [plain.Tests[0] with { ShownInput = Blob("shown") }, .. plain.Tests.Skip(1)] }, null),
            (WithGroup(group with { Rule = GroupRule.Maximum }), "The best test decides"),
            (WithGroup(group with { Rule = GroupRule.Product }), "credits multiply"),
            (WithGroup(group with { Feedback = Feedback.EveryTest }), "feedback"),
            (
                WithGroup(group with { Threshold = 7.5 }) with
                {
                    Checker = check with { Protocol = Protocol.Cms },
                },
                "thresholds"
            ),
            (plain with { Checker = check with { Program = Program("check", data) } }, "data files"),
            (plain with { Checker = check with { Scale = ScoreScale.Ignored } }, "other judges count it"),
            (plain with { Checker = check, Passes = 3 }, null),
            (plain with { Checker = check with { Protocol = Protocol.Lemon } }, "Lemon"),
            .. new[] { Protocol.ExitCode, Protocol.TestlibCodes, Protocol.Peg, Protocol.Syzoj }.Select(protocol =>
                (
                    plain with
                    {
                        Checker = check with { Protocol = protocol, Scale = ScoreScale.FractionOrPercent },
                    },
                    (string?)null
                )
            ),
            .. new CheckerChoice[]
            {
                new() { Kind = CheckerKind.CaseInsensitive, SameSpacing = true },
                new()
                {
                    Kind = CheckerKind.Numeric,
                    IgnoreCase = true,
                    AbsoluteTolerance = 0.5,
                    RelativeTolerance = 1e-9,
                },
                new() { Kind = CheckerKind.Lines },
                new() { Kind = CheckerKind.NonBlankLines },
            }.Select(comparison => (plain with { Checker = comparison }, (string?)null)),
            (
                plain with
                {
                    Checker = new() { Kind = CheckerKind.BuiltIn, Name = "debris" },
                    BuiltIn = "debris",
                    Objective = new(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 2 },
                    ContestTerms = new()
                    {
                        ProvisionalTests = 1,
                        ProvisionalCases = 2,
                        FinalTests = 3,
                    },
                },
                "relative to the best"
            ),
            (
                plain with
                {
                    Checker = check,
                    Objective = new(Better.Higher, ObjectivePoints.Fraction, "cover"),
                },
                "loses only its own"
            ),
            (
                plain with
                {
                    Interactor = new(Program("talk"), Protocol.Testlib)
                    {
                        Arguments = ["-v"],
                        Scale = ScoreScale.Percent,
                        IgnoresTestArguments = true,
                    },
                    Tests =
                    [
                        plain.Tests[0] with
                        {
                            Transcript = Blob("<1"),
                        },
                        test with
                        {
                            CheckerArguments = ["--group", "1"],
                        },
                        plain.Tests[2],
                    ],
                },
                "no checker after an interactor"
            ),
            (
                plain with
                {
                    Linked =
                    [
                        new("c", [new("head.c", Blob("//")), data, new("tail.c", Blob("//"))])
                        {
                            Prefix = "head.c",
                            Suffix = "tail.c",
                        },
                        new("cpp", []),
                    ],
                },
                "before or after"
            ),
            (
                plain with
                {
                    JurySolutions =
                    [
                        right with
                        {
                            Beside = [data],
                            SourceName = "main.c",
                        },
                        new(
                            "old.py",
                            "python2",
                            "print 1\n",
                            new(Verdict.WA) { Alternatives = [Verdict.PC], MostScore = 50 }
                        )
                        {
                            SourceName = "twice.py",
                        },
                    ],
                },
                null
            ),
            .. Enum.GetValues<FolderRule>()
                .Select(rule =>
                    (
                        WithGroup(group with { Folder = "data/a", Tests = ["b", "a"] }) with
                        {
                            ScoreTree = new(
                                new("data")
                                {
                                    Rule = rule,
                                    Acceptance = (FolderAcceptance)((int)rule % 3),
                                    UsesScorer = true,
                                    ScorerArguments = ["-x"],
                                    Folders =
                                    [
                                        new("data/a")
                                        {
                                            TestsBefore = 1,
                                            StopsAtRejection = true,
                                            AcceptScore = 5,
                                            RejectScore = 1,
                                        },
                                    ],
                                },
                                50
                            )
                            {
                                Scorer = Program("grade"),
                            },
                        },
                        (string?)"custom grader"
                    )
                ),
        ];

        ProblemDefinition WithTest(TestCase other) => plain with { Tests = [plain.Tests[0], other, plain.Tests[2]] };

        ProblemDefinition WithGroup(Group other) => plain with { Groups = [other] };
    }

    private IEnumerable<(ProblemDefinition Problem, string? Words)> Refused() =>
        [
            (
                Plain() with
                {
                    Interactor = new(Program("talk"), Protocol.Cms)
                    {
                        Processes = 2,
                        NamesPipes = true,
                        WritesFirstPipe = true,
                    },
                },
                "CMS manager"
            ),
            (
                Plain() with
                {
                    Interactor = new(Program("talk"), Protocol.Testlib) { SkipsLastPass = true },
                    Passes = 2,
                },
                "twice"
            ),
            (
                Plain() with
                {
                    TimeRule = new(2, TimeSpan.FromSeconds(1)) { Solutions = [new("right.c", ["a"])] },
                },
                "not been derived"
            ),
        ];

    private ProblemDefinition Plain() =>
        new()
        {
            Title = "One",
            Statements = [new("en", "Text\n")],
            TimeFactors = TimeFactors.None,
            Validators = [new(Program("valid"), Protocol.Icpc)],
            Tests =
            [
                new("s", Blob("0"), Blob("0")) { IsSample = true },
                new("a", Blob("1"), Blob("2")),
                new("b", Blob("2"), Blob("4")),
            ],
            Groups =
            [
                new()
                {
                    Name = "1",
                    Points = 60,
                    Rule = GroupRule.Share,
                    Tests = ["a", "b"],
                },
            ],
            JurySolutions = [new("right.c", "c", "int main() {}\n", new(Verdict.AC))],
        };

    private JuryProgram Program(string name, params ProgramFile[] beside) =>
        new(name, "c", [new($"{name}.c", Blob("int main() {}")), .. beside]);

    private string Blob(string line) => fixture.Blobs.Add(Encoding.UTF8.GetBytes(line + "\n"));

    private IcpcExport Export(ProblemDefinition problem) => new("p", problem, fixture.Blobs, fixture.Languages);
}
