using Judge.Core.Problems;

namespace Judge.Core.Tests.Problems;

/// <summary>
/// A definition with a value other than the default in every field of release 0.1.0. <see cref="StoredKeyTests"/> pins
/// its keys, so leave it as it is: a field that is added later belongs at its default here.
/// </summary>
internal static class FullProblem
{
    public static ProblemDefinition Definition { get; } =
        new()
        {
            Title = "Čvor <1>",
            Origin = "A cup",
            Tags = ["graphs"],
            Statements = [new("en", "Text", "pdf")],
            Editorial = "Think.",
            Attachments = [new("map.png", "png")],
            Limits = new Limits
            {
                Time = TimeSpan.FromSeconds(1.5),
                Memory = ByteSize.FromMegabytes(64),
                Output = ByteSize.FromMegabytes(2),
                Source = ByteSize.FromKilobytes(9),
                JuryTime = TimeSpan.FromSeconds(7),
            },
            Checker = new CheckerChoice
            {
                Kind = CheckerKind.Uploaded,
                Name = "own",
                AbsoluteTolerance = 1e-9,
                RelativeTolerance = 0.25,
                IgnoreCase = true,
                SameSpacing = true,
                Program = Program("check"),
                Protocol = Protocol.Icpc,
                Arguments = ["<&>", "é+\"q\""],
                Scale = ScoreScale.Points,
            },
            TimeRule = new TimeRule(2.5, TimeSpan.FromSeconds(0.5)),
            Interactor = new Interactor(Program("talk"), Protocol.Cms)
            {
                Arguments = ["-v"],
                Scale = ScoreScale.Percent,
                NamesPipes = true,
                WritesFirstPipe = true,
            },
            Passes = 3,
            InputFile = "čvor.in",
            OutputFile = "a+b.out",
            OutputOnly = true,
            Linked = [new("c", [new("grader.c", "grader")]) { Entry = "grader.c", SubmissionName = "task.c" }],
            Languages = ["c"],
            Validators = [new(Program("valid"), Protocol.Icpc) { Arguments = ["--strict"] }],
            Generators = [Program("gen")],
            SmallCases = new Generation("gen", ["{seed}"], "small.in"),
            BuiltIn = "coffee",
            Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 12.5 },
            ContestTerms = new ContestTerms
            {
                ProvisionalTests = 1,
                ProvisionalCases = 2,
                MaxSubmissions = 3,
            },
            Tests =
            [
                new("first", "input 1", "answer 1")
                {
                    IsSample = true,
                    Note = "A note",
                    IsAnswerMade = true,
                    Points = 2.5,
                    Generation = new Generation("gen", ["7"], "7.in"),
                    Seed = new TestSeed(7, "random"),
                    Comparison = new CheckerChoice { Kind = CheckerKind.Numeric, AbsoluteTolerance = 0.5 },
                    CheckerArguments = ["-t"],
                    ValidatorArguments = [new(["-n"], "valid")],
                    Transcript = "transcript",
                    ShownInput = "shown input",
                    ShownAnswer = "shown answer",
                },
                new("second", "input 2", "answer 2"),
                new("third", "", "") { Points = 0 },
                new("idle", "input 4", "answer 4"),
            ],
            Groups =
            [
                new Group
                {
                    Name = "1",
                    Points = 100,
                    Rule = GroupRule.Share,
                    Feedback = Feedback.Full,
                    DependsOn = ["2"],
                    Tests = ["first", "second", "third"],
                    Constraints = "$n = 1$",
                    ValidatorArguments = [new(["--group", "1"])],
                },
                new Group { Name = "2", Tests = ["second"] },
            ],
            JurySolutions =
            [
                new(
                    "right.c",
                    "c",
                    "source",
                    new Expectation(Verdict.AC, 100)
                    {
                        Alternatives = [Verdict.PC],
                        LeastScore = 1,
                        MostScore = 100,
                    }
                )
                {
                    Beside = [new("lib.h", "lib")],
                    SourceName = "main.c",
                },
            ],
        };

    private static JuryProgram Program(string name) => new(name, "c", [new($"{name}.c", $"source of {name}")]);
}
