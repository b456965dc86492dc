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
        Field("Limits.Memory", problem => problem.Limits.Memory).ShownAs("the memory limit").AffectsEveryTest(),
        Field("Limits.Output", problem => problem.Limits.Output).ShownAs("the output limit").AffectsEveryTest(),
        Field("Limits.Source", problem => problem.Limits.Source).ShownAs("the source limit").AffectsNoResult(),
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
                KeyPart.OfResult("worth", WorthIfChecked)
            ),
        Field("TimeRule", problem => problem.TimeRule).AffectsNoResult(),
        Field("Interactor", problem => problem.Interactor).AffectsEveryTest(),
        Field("Passes", problem => problem.Passes).AffectsEveryTest(),
        Field("InputFile", problem => problem.InputFile).AffectsEveryTest(),
        Field("OutputFile", problem => problem.OutputFile).AffectsEveryTest(),
        Field("OutputOnly", problem => problem.OutputOnly).Affects(KeyPart.OfResult("outputFor", ExpectedOutput)),
        Field("Linked", problem => problem.Linked)
            .AffectsEveryTest(KeyPart.OfCompiling("linked", problem => problem.Linked)),
        Field("Languages", problem => problem.Languages).AffectsNoResult(),
        Field("Validators", problem => problem.Validators).AffectsNoResult(),
        Field("Generators", problem => problem.Generators).AffectsNoResult(),
        Field("SmallCases", problem => problem.SmallCases).AffectsNoResult(),
        Field("ContestTerms", problem => problem.ContestTerms).AffectsNoResult(),
        Field("Statements", problem => problem.Statements)
            .ShownBy(
                (old, now) => Changes.Members("statement", old.Statements, now.Statements, one => $"({one.Language})")
            )
            .AffectsNoResult(),
        Field("Attachments", problem => problem.Attachments)
            .ShownBy((old, now) => Changes.Members("file", old.Attachments, now.Attachments, file => file.Name))
            .AffectsNoResult(),
        Field("Tests", problem => problem.Tests)
            .ShownBy(Changes.Tests)
            .Affects(
                KeyPart.OfResult("input", (_, test) => test.Input),
                KeyPart.OfResult("answer", (_, test) => test.Answer),
                KeyPart.OfResult("checkerArguments", (_, test) => test.CheckerArguments),
                KeyPart.OfScore("tests", ScoredTests)
            ),
        Field("Groups", problem => problem.Groups)
            .ShownBy(Changes.Groups)
            .Affects(KeyPart.OfScore("groups", ScoredGroups)),
        Field("JurySolutions", problem => problem.JurySolutions).ShownBy(Changes.Solutions).AffectsNoResult(),
    ];

    private static ProblemFieldBuilder<T> Field<T>(string name, Func<ProblemDefinition, T> read) => new(name, read);

    private static string Seconds(TimeSpan time) => $"{time.TotalSeconds} s";

    /// <summary>A test's points affect its result only if the checker or interactor answers in points.</summary>
    private static double WorthIfChecked(ProblemDefinition problem, TestCase test) =>
        problem.Checker.Scale == ScoreScale.Points || problem.Interactor?.Scale == ScoreScale.Points
            ? problem.WorthOf(test)
            : 0;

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
