using Judge.Core.Problems;

namespace Judge.Core.Standings;

/// <summary>
/// What the cells of one problem need to know about all participants: the best raw value, and who solved it first. It
/// is worked out once for the column, and only if the rule asks for it in <see cref="ContestRule.FindRecords"/>.
/// </summary>
internal sealed record ColumnRecords(ProblemDefinition Problem)
{
    /// <summary>A problem that has no raw value of its own is measured by its points.</summary>
    public Objective Objective { get; } = Problem.Objective ?? new(Better.Higher, ObjectivePoints.Relative, "points");

    /// <summary>The best raw value of all participants. When it changes, the whole column is scored again.</summary>
    public double? Best { get; private init; }

    public Attempt? FirstToSolve { get; private init; }

    public ColumnRecords WithBest(CellAttempts[] cells) =>
        this with
        {
            Best = Objective.BestOf(cells.Select(cell => cell.Best)),
        };

    /// <summary>Nobody is first while another participant's earlier submission may still be accepted.</summary>
    public ColumnRecords WithFirstToSolve(CellAttempts[] cells)
    {
        var first = cells.Select(cell => cell.FirstAccepted).OfType<Attempt>().MinBy(attempt => attempt.Order);
        var isCertain =
            first is not null
            && !Array.Exists(cells, cell =>
                cell.FirstPending is { } pending
                && pending.EntrantId != first.EntrantId
                && pending.Order.CompareTo(first.Order) < 0
            );
        return this with { FirstToSolve = isCertain ? first : null };
    }

    public double? RawValueOf(Outcome outcome) => Problem.Objective is null ? outcome.Score : outcome.Objective;

    /// <summary>
    /// The part of the full points that a raw value earns, from 0 to 1. Where higher is better, a value of 0 earns
    /// nothing, even while it is the best.
    /// </summary>
    public double ShareOfBest(double own) =>
        Objective.Better == Better.Higher && own == 0 && Best is null or 0
            ? 0
            : Objective.ShareOfBest(own, Best ?? own);
}
