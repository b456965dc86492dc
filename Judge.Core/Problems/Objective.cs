namespace Judge.Core.Problems;

/// <summary>
/// How the raw values of a scored problem become points. A submission's raw value is the mean over the subtasks' tests.
/// </summary>
/// <param name="Label">What the raw value is, for pages: "cost".</param>
public sealed record Objective(Better Better, ObjectivePoints Points, string Label)
{
    /// <summary>
    /// The jury's value: the best raw value of the accepted jury solutions. It counts when the best is sought.
    /// </summary>
    public double? Reference { get; init; }

    /// <summary>The best of some raw values, or null when there are none.</summary>
    public double? BestOf(IEnumerable<double?> values) => Better == Better.Higher ? values.Max() : values.Min();

    /// <summary>What part of the full points a raw value earns, compared with the best one: from 0 to 1.</summary>
    public double ShareOfBest(double own, double best)
    {
        var (smaller, larger) = Better == Better.Higher ? (own, best) : (best, own);
        return smaller >= larger ? 1
            : smaller <= 0 ? 0
            : smaller / larger;
    }
}

public enum Better
{
    Higher,
    Lower,
}

public enum ObjectivePoints
{
    /// <summary>A test's raw value, from 0 to 1, is the part of its points that it earns.</summary>
    Fraction,

    /// <summary>
    /// Points are relative to the best raw value. They are derived when read, so a new best value needs no rejudge.
    /// </summary>
    Relative,
}
