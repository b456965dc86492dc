using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Core.Tests.Scoring;

/// <summary>
/// Problems and results in a few characters: each test is named by one letter, and a capital is a sample.
/// </summary>
internal static class Sketch
{
    public static Group Group(
        string name,
        double points,
        string tests,
        GroupRule rule = GroupRule.AllOrNothing,
        params string[] dependsOn
    ) =>
        new()
        {
            Name = name,
            Points = points,
            Rule = rule,
            Tests = [.. tests.Select(test => $"{test}")],
            DependsOn = dependsOn,
        };

    public static ProblemDefinition Problem(string tests, params Group[] groups) =>
        new()
        {
            Title = "Sketch",
            Tests =
            [
                .. tests.Select(test => new TestCase($"{test}", $"input {test}", $"answer {test}")
                {
                    IsSample = char.IsUpper(test),
                }),
            ],
            Groups = groups,
        };

    /// <summary>Gives every test the verdict AC, except for the given failures.</summary>
    public static List<TestResult> Results(
        ProblemDefinition problem,
        params (string Test, Verdict Verdict)[] failures
    ) =>
        [
            .. problem.Tests.Select(test => new TestResult
            {
                Test = test.Name,
                Verdict = failures
                    .Where(failure => failure.Test == test.Name)
                    .Select(failure => failure.Verdict)
                    .FirstOrDefault(Verdict.AC),
            }),
        ];
}
