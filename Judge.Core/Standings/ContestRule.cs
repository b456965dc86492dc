namespace Judge.Core.Standings;

/// <summary>
/// Everything that depends on a contest's rules: their names, how a cell is scored, how rows are ranked, and how the
/// standings are shown. The defaults suit a rule under which most points win. <see cref="ContestRules"/> lists the
/// rules, and no other code asks which one it has.
/// </summary>
public abstract class ContestRule
{
    private protected ContestRule() { }

    /// <summary>What a contest stores, with <see cref="Scoring"/>.</summary>
    public abstract ContestRuleId Id { get; }

    /// <summary>The value of <c>rules</c> in a contest file and in the API.</summary>
    public abstract string Name { get; }

    /// <summary>The name on pages.</summary>
    public abstract string Label { get; }

    /// <summary>A few words that follow the label in the contest form.</summary>
    public abstract string Summary { get; }

    /// <summary>Tells participants how they are ranked.</summary>
    public abstract string Explanation { get; }

    /// <summary>The option that a contest stores, for a rule that has several ways of scoring.</summary>
    public virtual IoiScoring Scoring => default;

    /// <summary>The value of <c>scoring</c> in a contest file. Null for a rule that has no such option.</summary>
    public virtual string? ScoringName => null;

    /// <summary>The value in the contest form, which chooses the rule and its option at once.</summary>
    public string FormValue => Scoring == default ? Name : $"{Name}-{ScoringName}";

    /// <summary>The rule of the upsolving table. That table has no times, so by default it ranks by points.</summary>
    public virtual ContestRule ForUpsolving => ContestRules.Ioi;

    /// <summary>The heading of the column with each row's total.</summary>
    public virtual string TotalHeading => "Score";

    /// <summary>
    /// What a rejection costs under a rule that counts solved problems. Null where points are counted.
    /// </summary>
    public virtual int? PenaltyMinutes => null;

    public bool ShowsPenalty => PenaltyMinutes is not null;

    /// <summary>The sentence under the standings that explains a cell.</summary>
    public virtual string Legend => "A cell shows its points, and under them its raw value or its tries.";

    /// <summary>The heading of <see cref="DescribeProblem"/> in the contest's list of problems.</summary>
    public virtual string ProblemHeading => "Best score";

    /// <summary>The heading of <see cref="DetailOf"/> in a CSV export.</summary>
    public virtual string DetailHeading => "raw value";

    /// <summary>How all participants together have done on a problem.</summary>
    public virtual string DescribeProblem(Column column, IEnumerable<Cell> cells) =>
        Format.Points(cells.Select(cell => cell.Score).DefaultIfEmpty().Max(), column.Problem.MaxScore);

    /// <summary>The number that a CSV export gives beside a cell's score and counts.</summary>
    public virtual double? DetailOf(Cell cell) => cell.Objective;

    /// <summary>Null for a cell with nothing to show.</summary>
    public CellText? DescribeCell(Column column, Cell cell)
    {
        var judged =
            cell.Attempts == 0
                ? null
                : DescribeJudged(column, cell, cell.Attempts == 1 ? "1 try" : $"{cell.Attempts} tries");
        if (cell.Pending == 0)
        {
            return judged;
        }

        var pending = $"{cell.Pending} pending";
        return judged is null
            ? new CellText(CellStatus.Pending, "?", pending, pending)
            : new CellText(
                CellStatus.Pending,
                cell.Score > 0 ? $"{judged.Main} ?" : "?",
                $"{cell.Attempts} + {pending}",
                $"{judged.Description}, {pending}"
            );
    }

    /// <summary>Adds the records that this rule's cells depend on.</summary>
    /// <param name="cells">Every ranked participant's attempts on the problem.</param>
    internal virtual ColumnRecords FindRecords(ColumnRecords column, CellAttempts[] cells) => column;

    /// <param name="attempts">One participant's attempts on the problem, in order of submission. Never empty.</param>
    internal abstract Cell Score(ColumnRecords column, IReadOnlyList<Attempt> attempts);

    /// <summary>A row's penalty, in minutes.</summary>
    internal virtual int PenaltyOf(Cell[] cells) => 0;

    /// <summary>Rows are sorted by this key, least first. Rows with equal keys share a rank.</summary>
    internal virtual (double First, double Second, double Third) RankKeyOf(ScoreRow row) =>
        (Ranks.MostFirst(row.Score), 0, 0);

    /// <summary>A cell that has the counts of these attempts, and no score yet.</summary>
    /// <param name="judged">The outcomes that count: all but CE and JE.</param>
    private protected static Cell Count(IReadOnlyList<Attempt> attempts, out List<Outcome> judged)
    {
        judged =
        [
            .. attempts
                .Select(attempt => attempt.Outcome)
                .OfType<Outcome>()
                .Where(outcome => outcome.Verdict is not (Verdict.CE or Verdict.JE)),
        ];
        return new Cell(0, judged.Count, attempts.Count(attempt => attempt.Outcome is null))
        {
            IsFrozen = attempts.Any(attempt => attempt.IsFrozen),
        };
    }

    /// <summary>Describes a cell that has at least one judged attempt, leaving out those that are pending.</summary>
    /// <param name="tries">The number of judged attempts, in words.</param>
    private protected virtual CellText DescribeJudged(Column column, Cell cell, string tries)
    {
        var max = column.Problem.MaxScore;
        var status =
            cell.Score <= 0 ? CellStatus.Failed
            : Format.IsFull(cell.Score, max) ? CellStatus.Full
            : CellStatus.Partial;
        var points = Format.Points(cell.Score, max);
        var raw = cell.Objective is { } value ? Format.Number(value) : null;
        return raw is null
            ? new CellText(status, points, tries, $"{points} points, {tries}")
            : new CellText(status, points, raw, $"{points} points, {tries}, {column.Problem.Objective?.Label} {raw}");
    }
}
