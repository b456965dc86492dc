using Judge.Core.Scoring;

namespace Judge.Core.Standings;

/// <summary>A judged submission, with the points that are shown for it.</summary>
public sealed record PracticeResult(
    long SubmissionId,
    int UserId,
    int ProblemId,
    DateTimeOffset SubmittedAt,
    Verdict Verdict,
    double Points
)
{
    public double? Objective { get; init; }

    /// <summary>As they are stored, before any scaling to the best raw value.</summary>
    public IReadOnlyList<GroupScore> Groups { get; init; } = [];
}

/// <summary>One user on one problem.</summary>
/// <param name="Best">The submission with the most points; among equals an accepted one, then the earliest.</param>
/// <param name="SolvedAt">When the first accepted submission came, if one did.</param>
public sealed record PracticeCell(PracticeResult Best, int Attempts, DateTimeOffset? SolvedAt);

/// <param name="Cells">By problem, for those that the user has tried.</param>
public sealed record PracticeRow(int Rank, int UserId, double Total, IReadOnlyDictionary<int, PracticeCell> Cells)
{
    public int Solved => Cells.Values.Count(cell => cell.SolvedAt is not null);

    /// <summary>When the total was reached. Null with no points.</summary>
    internal DateTimeOffset? ReachedAt { get; } =
        Cells.Values.Where(cell => cell.Best.Points > 0).Max(cell => (DateTimeOffset?)cell.Best.SubmittedAt);
}

/// <summary>
/// The table of users by problems, as a pure function of results in any order. A fault of the judge is no attempt.
/// </summary>
public static class PracticeTable
{
    /// <summary>
    /// A row for everyone with a result, by total. Equal totals share a rank, and whoever got there first stands first.
    /// </summary>
    public static IReadOnlyList<PracticeRow> Of(IEnumerable<PracticeResult> results) =>
        Rank(
            Attempts(results)
                .GroupBy(
                    result => result.UserId,
                    (user, own) =>
                        RowOf(
                            user,
                            own.GroupBy(result => result.ProblemId).ToDictionary(attempts => attempts.Key, CellOf)
                        )
                )
        );

    /// <summary>One user's total after each submission that raised it.</summary>
    public static IEnumerable<(DateTimeOffset At, double Total)> ProgressOf(IEnumerable<PracticeResult> results)
    {
        Dictionary<int, double> best = [];
        foreach (
            var result in Attempts(results).Where(result => result.Points > best.GetValueOrDefault(result.ProblemId))
        )
        {
            best[result.ProblemId] = result.Points;
            yield return (result.SubmittedAt, TotalOf(best.Values));
        }
    }

    public static PracticeRow RowOf(int userId, Dictionary<int, PracticeCell> cells) =>
        new(0, userId, TotalOf(cells.Values.Select(cell => cell.Best.Points)), cells);

    public static IReadOnlyList<PracticeRow> Rank(IEnumerable<PracticeRow> rows) =>
        [
            .. Ranks
                .Assign(rows.OrderBy(row => row.ReachedAt).ThenBy(row => row.UserId), row => Ranks.MostFirst(row.Total))
                .Select(ranked => ranked.Item with { Rank = ranked.Rank }),
        ];

    private static IEnumerable<PracticeResult> Attempts(IEnumerable<PracticeResult> results) =>
        results
            .Where(result => result.Verdict != Verdict.JE)
            .OrderBy(result => result.SubmittedAt)
            .ThenBy(result => result.SubmissionId);

    private static PracticeCell CellOf(IEnumerable<PracticeResult> inOrder) =>
        new(
            inOrder.MaxBy(result => (result.Points, result.Verdict == Verdict.AC))!,
            inOrder.Count(),
            inOrder.FirstOrDefault(result => result.Verdict == Verdict.AC)?.SubmittedAt
        );

    // From the smallest up, so that the same points give the same total on whichever problems they were earned.
    private static double TotalOf(IEnumerable<double> points) => points.Order().Sum();
}
