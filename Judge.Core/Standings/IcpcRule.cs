namespace Judge.Core.Standings;

/// <summary>Ranks by problems solved, then by penalty, then by the minute of the last solved problem.</summary>
internal sealed class IcpcRule : ContestRule
{
    private const int MinutesPerRejection = 20;

    public override ContestRuleId Id => ContestRuleId.Icpc;

    public override string Name => "icpc";

    public override string Label => "ICPC";

    public override string Summary => "problems solved, then penalty";

    public override string Explanation =>
        "Most problems solved wins, then least penalty: the minute of each first accepted submission, plus "
        + $"{MinutesPerRejection} for each rejection before it. Compile errors cost nothing.";

    public override string TotalHeading => "Solved";

    public override int? PenaltyMinutes => MinutesPerRejection;

    public override string Legend => "A solved problem shows its minute, and ★ marks the first to solve it.";

    public override string ProblemHeading => "Solved by";

    public override string DetailHeading => "minute";

    public override string DescribeProblem(Column column, IEnumerable<Cell> cells) =>
        Format.Number(cells.Sum(cell => cell.Score));

    public override double? DetailOf(Cell cell) => cell.Minute;

    internal override ColumnRecords FindRecords(ColumnRecords column, CellAttempts[] cells) =>
        column.WithFirstToSolve(cells);

    /// <summary>Attempts after the first accepted one do not count.</summary>
    internal override Cell Score(ColumnRecords column, IReadOnlyList<Attempt> attempts) =>
        attempts.FirstOrDefault(attempt => attempt.IsAccepted) is not { } accepted
            ? Count(attempts, out _)
            : Count([.. attempts.TakeWhile(attempt => attempt.Id != accepted.Id), accepted], out _) with
            {
                Score = 1,
                Minute = (int)accepted.Time.TotalMinutes,
                IsFirstToSolve = accepted.Id == column.FirstToSolve?.Id,
            };

    internal override int PenaltyOf(Cell[] cells) =>
        cells.Sum(cell => cell.Minute is { } minute ? minute + (MinutesPerRejection * (cell.Attempts - 1)) : 0);

    internal override (double First, double Second, double Third) RankKeyOf(ScoreRow row) =>
        (Ranks.MostFirst(row.Score), row.Penalty, row.Cells.Max(cell => cell.Minute) ?? 0);

    private protected override CellText DescribeJudged(Column column, Cell cell, string tries) =>
        cell switch
        {
            { IsFirstToSolve: true, Minute: var minute } => new(
                CellStatus.FirstToSolve,
                $"★ {minute}",
                tries,
                $"first to solve, in minute {minute}, {tries}"
            ),
            { Minute: { } minute } => new(CellStatus.Full, $"{minute}", tries, $"solved in minute {minute}, {tries}"),
            _ => new(CellStatus.Failed, "✕", tries, $"not solved, {tries}"),
        };
}
