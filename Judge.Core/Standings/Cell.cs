namespace Judge.Core.Standings;

/// <summary>One participant's result on one problem.</summary>
/// <param name="Score">Points, or 1 for a solved problem under a rule that counts solved problems.</param>
/// <param name="Attempts">The number of judged submissions that count. A CE or JE never does.</param>
/// <param name="Pending">The number of submissions that may still change the cell.</param>
public sealed record Cell(double Score, int Attempts, int Pending)
{
    internal static Cell Untried { get; } = new(0, 0, 0);

    /// <summary>Whether the freeze hides some of the pending results.</summary>
    public bool IsFrozen { get; init; }

    /// <summary>The minute in which the problem was solved, counted from 0, under a rule that cares.</summary>
    public int? Minute { get; init; }

    public bool IsFirstToSolve { get; init; }

    /// <summary>On a scored problem, the raw value behind the score.</summary>
    public double? Objective { get; init; }
}
