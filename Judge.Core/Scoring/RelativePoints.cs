using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>
/// Turns a problem's stored scores into the points shown. They differ only where points are relative to the best raw
/// value.
/// </summary>
public sealed class RelativePoints
{
    private readonly Objective? objective;

    /// <param name="record">The best raw value among the submissions that the reader may know of.</param>
    public RelativePoints(ProblemDefinition problem, double? record = null)
    {
        objective = problem.Objective is { Points: ObjectivePoints.Relative } relative ? relative : null;
        Best = objective?.BestOf([record, objective.Reference]);
    }

    /// <summary>The raw value that earns full points, or null when points are not relative.</summary>
    public double? Best { get; }

    public double Of(double score, double? rawValue) =>
        objective is not null && rawValue is { } own && Best is { } best
            ? score * objective.ShareOfBest(own, best)
            : score;
}
