using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>How a group's points are shared among its tests.</summary>
public sealed class Weights
{
    private readonly ProblemDefinition problem;
    private readonly Dictionary<string, double> weights = [];
    private readonly double total;

    /// <param name="tests">The group's tests, from <see cref="TestOrder"/>.</param>
    public Weights(ProblemDefinition problem, List<TestCase> tests)
    {
        this.problem = problem;
        var weightless = tests.TrueForAll(test => test.Points == 0);
        foreach (var test in tests)
        {
            // Only unusual weights are kept, because most problems have none.
            total += !weightless && test.Points is { } points ? weights[test.Name] = points : 1;
        }
    }

    /// <summary>
    /// The fraction of the group's points that the results earn. Full credit on every test, given in test order, comes
    /// to exactly 1.
    /// </summary>
    public double ShareOf(IEnumerable<TestResult> results) =>
        total == 0
            ? 0
            : results.Sum(result => weights.GetValueOrDefault(result.Test, 1) * Scorecard.Credit(problem, result))
                / total;
}
