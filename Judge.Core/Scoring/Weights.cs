using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>How a group's points are shared among its tests.</summary>
public sealed class Weights
{
    private readonly ProblemDefinition problem;
    private readonly Dictionary<string, double> weights = [];
    private readonly double total;

    public Weights(ProblemDefinition problem, Group group)
    {
        this.problem = problem;
        var members = group.Tests.ToHashSet();
        List<TestCase> tests = [.. problem.Tests.Where(test => members.Contains(test.Name))];
        var weightless = tests.TrueForAll(test => test.Points == 0);
        foreach (var test in tests)
        {
            total += weights[test.Name] = weightless ? 1 : test.Points ?? 1;
        }
    }

    /// <summary>
    /// The fraction of the group's points that the results earn. Full credit on every test, given in test order, comes
    /// to exactly 1.
    /// </summary>
    public double ShareOf(IEnumerable<TestResult> results) =>
        total == 0 ? 0 : results.Sum(result => weights[result.Test] * Scorecard.Credit(problem, result)) / total;
}
