namespace Judge.Core.Standings;

/// <summary>
/// One participant's attempts on one problem, with the facts that other participants' cells depend on.
/// </summary>
/// <param name="Attempts">In order of submission.</param>
/// <param name="Best">The best raw value among the results that are not stale.</param>
internal sealed record CellAttempts(Attempt[] Attempts, double? Best, Attempt? FirstAccepted, Attempt? FirstPending)
{
    public static CellAttempts Empty { get; } = new([], null, null, null);

    public static CellAttempts Of(ColumnRecords column, IEnumerable<Attempt> attempts)
    {
        Attempt[] inOrder = [.. attempts.OrderBy(attempt => attempt.Order)];
        var best = column.Objective.BestOf(
            inOrder.Select(attempt => attempt.Outcome is { IsStale: false } outcome ? column.RawValueOf(outcome) : null)
        );
        return new CellAttempts(
            inOrder,
            best,
            Array.Find(inOrder, attempt => attempt.IsAccepted),
            Array.Find(inOrder, attempt => attempt.Outcome is null)
        );
    }
}
