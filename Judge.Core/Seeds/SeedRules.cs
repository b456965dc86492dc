using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Core.Seeds;

/// <summary>What seeds can do for a problem.</summary>
public static class SeedRules
{
    /// <summary>Whether anyone who has this software has the problem's hidden tests.</summary>
    public static bool HasPublicTests(this ProblemDefinition problem) =>
        problem.BuiltIn is not null && !problem.HasSecretSeeds();

    public static bool HasSecretSeeds(this ProblemDefinition problem) =>
        problem.Tests.Any(test => test.Seed is not null);

    /// <summary>Whether one of the problem's own generators made this hidden test, and could make it again.</summary>
    public static bool Generates(this ProblemDefinition problem, TestCase test) =>
        test is { IsSample: false, Generation: { } command }
        && problem.Generators.Any(generator => generator.Name == command.Generator);

    public static bool HasSeeds(this ProblemDefinition problem) =>
        problem.BuiltIn is not null || problem.Tests.Any(problem.Generates);

    /// <summary>Null if the problem's tests can be drawn again, and otherwise the reason.</summary>
    public static string? ReseedObstacle(this ProblemDefinition problem) =>
        !problem.HasSeeds() ? "No generator made any of this problem's hidden tests."
        : problem.OutputOnly ? "This problem takes outputs, so its inputs are public."
        : null;

    /// <summary>Null if a contest can rank the problem on new tests, and otherwise the reason.</summary>
    public static string? FinalObstacle(this ProblemDefinition problem) =>
        problem.Objective is null ? "It is not a scored problem." : problem.ReseedObstacle();

    /// <summary>Equal for two definitions under which every seed gives the same input.</summary>
    public static string SeedsKey(this ProblemDefinition problem) =>
        Checks.Fingerprint(
            new
            {
                problem.BuiltIn,
                problem.Generators,
                problem.Validators,
                Tests = problem.Tests.Select(test => new
                {
                    test.Input,
                    test.IsSample,
                    test.Generation,
                }),
            }
        );

    /// <summary>For a scored problem. Each scored built-in problem has a painter.</summary>
    public static bool HasPainter(this ProblemDefinition problem) =>
        problem.Painter is not null || problem.BuiltIn is not null;

    /// <summary>
    /// Whether learners may have any output scored, during a contest too. That is so on a scored problem, whose
    /// statement gives the formula.
    /// </summary>
    public static bool HasVisualiser(this ProblemDefinition problem) =>
        problem is { Objective: not null, OutputOnly: false } && SearchRules.IsInputAlone(problem);

    /// <summary>Whether an output can be checked without the run that wrote it.</summary>
    public static bool ChecksOutputAlone(this ProblemDefinition problem) =>
        problem is { Interactor: null, Passes: null };

    /// <summary>
    /// The jury solution as new tests can be held to it, or null if this result breaks what it declares. Where every
    /// test moves the score, no exact score survives new tests. The verdict must then hold, and the score is declared
    /// anew.
    /// </summary>
    public static JurySolution? OnNewTests(
        this JurySolution solution,
        ProblemDefinition problem,
        Verdict verdict,
        double score
    )
    {
        if (solution.Expected.IsMetBy(verdict, score))
        {
            return solution;
        }

        var drifts =
            problem.Objective is not null
            || verdict == Verdict.PC
            || problem.ScoreTree is not null
            || problem.Groups.Any(group => group.Rule == GroupRule.Share);
        var declared = solution.Expected with { Score = Math.Round(score, 2) };
        return drifts && solution.Expected.Score is not null && declared.IsMetBy(verdict, score)
            ? solution with
            {
                Expected = declared,
            }
            : null;
    }
}
