using Judge.Core.Languages;

namespace Judge.Core.Problems;

/// <summary>
/// For each field of a problem: how a change to it is shown, and whether it affects results. Changes are listed in this
/// order. A field with no <c>Shown</c> call is shown by its name.
/// </summary>
/// <remarks>
/// Keys are stored, and leave out null, false and zero. So a new field that affects results must default to one of
/// those, or it would change the key of every existing problem.
/// </remarks>
internal static class ProblemFields
{
    public static IReadOnlyList<ProblemField> All { get; } =
    [
        Field("Title", problem => problem.Title).ShownAs("the title", title => $"'{title}'").AffectsNoResult(),
        Field("Limits.Time", problem => problem.Limits.Time).ShownAs("the time limit", Seconds).AffectsEveryTest(),
        Field("TimeFactors", problem => problem.TimeFactors)
            .ShownAs("the time factors", TimeFactors.Describe)
            .AffectsEveryTest(),
        Field("Limits.Memory", problem => problem.Limits.Memory).ShownAs("the memory limit").AffectsEveryTest(),
        Field("Limits.Output", problem => problem.Limits.Output).ShownAs("the output limit").AffectsEveryTest(),
        Field("Limits.Source", problem => problem.Limits.Source).ShownAs("the source limit").AffectsNoResult(),
        // It can only cause or mend a judge error, so ProblemDefinition.RejudgeAfter looks at it in place of a key.
        Field("Limits.JuryTime", problem => problem.Limits.JuryTime)
            .ShownAs("the time limit of the jury's programs", Seconds)
            .AffectsNoResult(),
        Field("BuiltIn", problem => problem.BuiltIn)
            .ShownAs("the built-in validator", slug => slug ?? "none")
            .AffectsNoResult(),
        Field("Objective", problem => problem.Objective)
            .ShownBy(Changes.Scoring)
            .Affects(
                KeyPart.OfResult("scored", (problem, _) => problem.Objective is not null),
                KeyPart.OfScore("objective", problem => problem.Objective)
            ),
        Field("Origin", problem => problem.Origin).AffectsNoResult(),
        Field("Tags", problem => problem.Tags).AffectsNoResult(),
        Field("Editorial", problem => problem.Editorial).AffectsNoResult(),
        Field("Checker", problem => problem.Checker)
            .Affects(
                KeyPart.OfResult("checker", (problem, test) => test.Comparison ?? problem.Checker),
                KeyPart.OfResult("worth", WorthIfChecked),
                KeyPart.OfResult("scoreIgnored", IsScoreIgnored)
            ),
        Field("TimeRule", problem => problem.TimeRule).AffectsNoResult(),
        Field("Interactor", problem => problem.Interactor).AffectsEveryTest(),
        Field("Passes", problem => problem.Passes)
            .ShownAs("the number of passes", passes => passes ?? 1)
            .AffectsEveryTest(),
        Field("InputFile", problem => problem.InputFile).AffectsEveryTest(),
        Field("OutputFile", problem => problem.OutputFile).AffectsEveryTest(),
        Field("OutputOnly", problem => problem.OutputOnly)
            .ShownAs("what a submission is", isOutputs => isOutputs ? "outputs" : "a program")
            .Affects(KeyPart.OfResult("outputFor", ExpectedOutput)),
        Field("Linked", problem => problem.Linked)
            .ShownBy((old, now) => Changes.Members("grader", old.Linked, now.Linked, one => $"({one.Language})"))
            .AffectsEveryTest(KeyPart.OfCompiling("linked", problem => problem.Linked)),
        Field("Macros", problem => problem.Macros)
            .AffectsEveryTest(KeyPart.OfCompiling("macros", problem => problem.Macros)),
        Field("Languages", problem => problem.Languages).AffectsNoResult(),
        Field("Validators", problem => problem.Validators)
            .ShownBy(
                (old, now) => Changes.Members("validator", old.Validators, now.Validators, one => one.Program.Name)
            )
            .AffectsNoResult(),
        Field("Generators", problem => problem.Generators)
            .ShownBy((old, now) => Changes.Members("generator", old.Generators, now.Generators, one => one.Name))
            .AffectsNoResult(),
        Field("SmallCases", problem => problem.SmallCases).AffectsNoResult(),
        Field("UnlistedGenerators", problem => problem.UnlistedGenerators)
            .ShownAs("the generators that must list their tests", names =>
                names is null ? "none" : DefinitionRules.Some(names)
            )
            .AffectsNoResult(),
        Field("Painter", problem => problem.Painter).AffectsNoResult(),
        Field("CheckerTests", problem => problem.CheckerTests).AffectsNoResult(),
        Field("ContestTerms", problem => problem.ContestTerms).AffectsNoResult(),
        Field("Statements", problem => problem.Statements).ShownBy(Changes.Statements).AffectsNoResult(),
        Field("Attachments", problem => problem.Attachments)
            .ShownBy((old, now) => Changes.Members("file", old.Attachments, now.Attachments, file => file.Name))
            .AffectsNoResult(),
        Field("Tests", problem => problem.Tests)
            .ShownBy(Changes.Tests)
            .Affects(
                KeyPart.OfResult("input", (_, test) => test.Input),
                KeyPart.OfResult("answer", (_, test) => test.Answer),
                KeyPart.OfResult("checkerArguments", (_, test) => test.CheckerArguments),
                KeyPart.OfResult("arguments", (_, test) => test.Arguments),
                KeyPart.OfResult("files", (_, test) => test.Files),
                KeyPart.OfScore("tests", ScoredTests)
            ),
        Field("Groups", problem => problem.Groups)
            .ShownBy(Changes.Groups)
            .Affects(
                KeyPart.OfResult("costs", (problem, _) => problem.HasThresholds),
                KeyPart.OfScore("groups", ScoredGroups)
            ),
        Field("ScoreDecimals", problem => problem.ScoreDecimals)
            .ShownAs("the decimals of a score", decimals => decimals ?? (object)"all")
            .Affects(KeyPart.OfScore("scoreDecimals", problem => problem.ScoreDecimals)),
        Field("ScoreTree", problem => problem.ScoreTree)
            .ShownBy(
                (old, now) => Changes.Same(old.ScoreTree, now.ScoreTree) ? [] : ["Changed how the score is worked out."]
            )
            .Affects(
                KeyPart.OfResult("testScores", (problem, _) => problem.ScoreTree is not null),
                KeyPart.OfScore("scoreTree", problem => problem.ScoreTree)
            ),
        Field("JurySolutions", problem => problem.JurySolutions).ShownBy(Changes.Solutions).AffectsNoResult(),
    ];

    private static ProblemFieldBuilder<T> Field<T>(string name, Func<ProblemDefinition, T> read) => new(name, read);

    private static string Seconds(TimeSpan time) => $"{time.TotalSeconds} s";

    /// <summary>A test's points affect its result only if the checker or interactor answers in points.</summary>
    private static double WorthIfChecked(ProblemDefinition problem, TestCase test) =>
        problem.Checker.Scale == ScoreScale.Points || problem.Interactor?.Scale == ScoreScale.Points
            ? problem.WorthOf(test)
            : 0;

    /// <summary>On a test of no points, an output that an ICPC program accepts is right whatever its score.</summary>
    private static bool IsScoreIgnored(ProblemDefinition problem, TestCase test) =>
        test.Points == 0
        && problem.Objective is null
        && (problem.Interactor?.Protocol == Protocol.Icpc || problem.Checker.Protocol == Protocol.Icpc);

    /// <summary>An output is submitted under its test's name, and is expected only if the test is in a group.</summary>
    private static object? ExpectedOutput(ProblemDefinition problem, TestCase test) =>
        problem.OutputOnly
            ? new { test.Name, IsDue = problem.Groups.Any(group => group.Tests.Contains(test.Name)) }
            : null;

    /// <summary>This puts each test's result key into the judging key.</summary>
    private static IEnumerable<object> ScoredTests(ProblemDefinition problem) =>
        problem.Tests.Select(test => new
        {
            test.Name,
            test.IsSample,
            test.Points,
            Key = problem.ResultKey(test),
        });

    private static IEnumerable<Group> ScoredGroups(ProblemDefinition problem) =>
        problem.Groups.Select(group => group with { Constraints = "", ValidatorArguments = [] });
}
