namespace Judge.Core.Standings;

/// <param name="Rank">Null for a participant who is unranked or disqualified.</param>
/// <param name="Score">The sum of the cells' scores.</param>
/// <param name="Penalty">In minutes. It is 0 under a rule that has no penalty.</param>
/// <param name="Cells">
/// One for each column. Later scoreboards reuse this list until a cell changes, so a page can cache its HTML by it.
/// </param>
public sealed record ScoreRow(int? Rank, Entrant Entrant, double Score, int Penalty, IReadOnlyList<Cell> Cells);

/// <summary>
/// A contest's standings, as a pure function of the attempts that the viewer may know of. Attempts are taken in order
/// of submission, so it does not matter in which order their results arrive, or how often.
/// </summary>
public sealed class Scoreboard
{
    /// <summary>Maps an entrant's id to their index in the arrays below, which are sorted by status and name.</summary>
    private readonly Dictionary<int, int> indexOf;
    private readonly ScoredRow[] scored;

    /// <summary>By column, then by entrant.</summary>
    private readonly CellAttempts[][] attemptsByColumn;
    private readonly ColumnRecords[] records;

    /// <summary>How many entrants are ranked. They come first in the arrays.</summary>
    private readonly int rankedCount;

    private Dictionary<int, ScoreRow>? rowOf;

    public Scoreboard(
        ContestRule rule,
        IReadOnlyList<Column> columns,
        IReadOnlyCollection<Entrant> entrants,
        IEnumerable<Attempt> attempts
    )
        : this(new Scoreboard(rule, columns, entrants), attempts) { }

    private Scoreboard(ContestRule rule, IReadOnlyList<Column> columns, IReadOnlyCollection<Entrant> entrants)
    {
        (Rule, Columns, Rows) = (rule, columns, []);
        Cell[] untried = [.. columns.Select(_ => Cell.Untried)];
        scored =
        [
            .. entrants
                .OrderBy(entrant => entrant.Status)
                .ThenBy(entrant => entrant.Name, StringComparer.OrdinalIgnoreCase)
                .ThenBy(entrant => entrant.Id)
                .Select(entrant => new ScoredRow(rule, entrant, [.. untried])),
        ];
        rankedCount = entrants.Count(entrant => entrant.Status == ParticipantStatus.Ranked);
        indexOf = scored.Index().ToDictionary(row => row.Item.Row.Entrant.Id, row => row.Index);
        attemptsByColumn = [.. columns.Select(_ => Array.ConvertAll(scored, _ => CellAttempts.Empty))];
        records = [.. columns.Select(column => new ColumnRecords(column.Problem))];
    }

    // Others may still be reading the earlier scoreboard, so each array is copied before it is changed.
    private Scoreboard(Scoreboard earlier, IEnumerable<Attempt> attempts)
    {
        (Rule, Columns, indexOf, rankedCount) = (earlier.Rule, earlier.Columns, earlier.indexOf, earlier.rankedCount);
        scored = [.. earlier.scored];
        attemptsByColumn = [.. earlier.attemptsByColumn];
        records = [.. earlier.records];

        var added = attempts
            .Where(attempt =>
                indexOf.TryGetValue(attempt.EntrantId, out var row)
                && scored[row].Row.Entrant.Status != ParticipantStatus.Disqualified
            )
            .ToLookup(attempt => attempt.ProblemId);
        Dictionary<int, Cell[]> rescored = [];
        foreach (
            var (column, (problemId, _, _, _)) in Columns.Index().Where(pair => added.Contains(pair.Item.ProblemId))
        )
        {
            foreach (var row in AddToColumn(column, added[problemId]))
            {
                var cells = rescored[row] = rescored.GetValueOrDefault(row) ?? [.. scored[row].Row.Cells];
                var own = attemptsByColumn[column][row].Attempts;
                cells[column] = own.Length == 0 ? Cell.Untried : Rule.Score(records[column], own);
            }
        }

        foreach (var (row, cells) in rescored)
        {
            scored[row] = new ScoredRow(Rule, scored[row].Row.Entrant, cells);
        }

        Rows =
        [
            .. Ranks
                .Assign(scored.Take(rankedCount), row => row.RankKey)
                .Select(ranked => ranked.Item.Row with { Rank = ranked.Rank }),
            .. scored.Skip(rankedCount).OrderBy(row => (row.Row.Entrant.Status, row.RankKey)).Select(row => row.Row),
        ];
    }

    private Scoreboard(Scoreboard whole, int? row)
    {
        int[] kept = row is { } only ? [only] : [];
        (Rule, Columns, records) = (whole.Rule, whole.Columns, whole.records);
        scored = Array.ConvertAll(kept, index =>
        {
            var own = whole.scored[index].Row;
            return new ScoredRow(
                Rule,
                own.Entrant,
                [.. own.Cells.Select(cell => cell with { IsFirstToSolve = false })]
            );
        });
        attemptsByColumn = Array.ConvertAll(whole.attemptsByColumn, cells =>
            Array.ConvertAll(kept, index => cells[index])
        );
        indexOf = scored.ToDictionary(one => one.Row.Entrant.Id, _ => 0);
        Rows = [.. scored.Select(one => one.Row)];
    }

    public ContestRule Rule { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// The best row comes first, and rows of equal rank are sorted by name. Unranked rows follow all ranked ones, and
    /// disqualified rows come last.
    /// </summary>
    public IReadOnlyList<ScoreRow> Rows { get; }

    public IEnumerable<ScoreRow> RankedRows => Rows.Take(rankedCount);

    /// <summary>
    /// The frozen cells, from the bottom row up and from left to right. Revealing the first may reorder the rest.
    /// </summary>
    public IEnumerable<(int EntrantId, int ProblemId)> RevealOrder =>
        Rows.Reverse()
            .SelectMany(row =>
                Columns
                    .Where((_, index) => row.Cells[index].IsFrozen)
                    .Select(column => (row.Entrant.Id, column.ProblemId))
            );

    /// <summary>
    /// The standings with more attempts. An attempt replaces an earlier one with the same id. Only the affected cells
    /// are scored again, so the cost does not grow with the number of earlier attempts.
    /// </summary>
    public Scoreboard With(IEnumerable<Attempt> attempts) => new(this, attempts);

    /// <summary>
    /// A table with one entrant's row at most, for a reader who may not know the others. The row keeps its points, but
    /// has no rank and is the first to solve nothing, since both would tell of the others.
    /// </summary>
    public Scoreboard OnlyRowOf(int? entrantId) =>
        new(this, entrantId is { } id && indexOf.TryGetValue(id, out var row) ? row : null);

    /// <summary>
    /// A row's score after each submission that changed it. Relative points are always measured against the present
    /// best value, not the best at that time.
    /// </summary>
    public IReadOnlyList<(TimeSpan Time, double Score)> HistoryOf(Entrant entrant) =>
        scored[indexOf[entrant.Id]].History ??= Replay(entrant);

    /// <summary>Each of a row's attempts in order of submission, with its cell's score after it.</summary>
    public IEnumerable<(int Column, Attempt Attempt, double Score)> RunningScoresOf(Entrant entrant)
    {
        var soFar = Columns.Select(_ => new List<Attempt>()).ToList();
        var own = attemptsByColumn.SelectMany(
            (cells, column) => cells[indexOf[entrant.Id]].Attempts.Select(attempt => (column, attempt))
        );
        foreach (var (column, attempt) in own.OrderBy(pair => pair.attempt.Order))
        {
            soFar[column].Add(attempt);
            yield return (column, attempt, Rule.Score(records[column], soFar[column]).Score);
        }
    }

    public ScoreRow? RowOf(int entrantId) =>
        (rowOf ??= Rows.ToDictionary(row => row.Entrant.Id)).GetValueOrDefault(entrantId);

    public IEnumerable<Attempt> AttemptsOf(int entrantId) =>
        indexOf.TryGetValue(entrantId, out var row) ? attemptsByColumn.SelectMany(cells => cells[row].Attempts) : [];

    /// <returns>The indexes of the rows whose cell in this column must be scored again.</returns>
    private HashSet<int> AddToColumn(int column, IEnumerable<Attempt> added)
    {
        var cells = attemptsByColumn[column] = [.. attemptsByColumn[column]];
        var before = records[column];
        HashSet<int> rows = [];
        foreach (var own in added.GroupBy(attempt => indexOf[attempt.EntrantId]))
        {
            cells[own.Key] = CellAttempts.Of(before, own.UnionBy(cells[own.Key].Attempts, attempt => attempt.Id));
            rows.Add(own.Key);
        }

        var after = records[column] = Rule.FindRecords(
            before,
            rankedCount == cells.Length ? cells : cells[..rankedCount]
        );
        rows.UnionWith(
            after.Best != before.Best
                ? indexOf.Values
                : new[] { before.FirstToSolve, after.FirstToSolve }
                    .OfType<Attempt>()
                    .Select(first => indexOf[first.EntrantId])
        );
        return rows;
    }

    private List<(TimeSpan Time, double Score)> Replay(Entrant entrant)
    {
        var scores = new double[Columns.Count];
        List<(TimeSpan Time, double Score)> history = [];
        foreach (var (column, attempt, score) in RunningScoresOf(entrant))
        {
            if (score != scores[column])
            {
                scores[column] = score;
                history.Add((attempt.Time, scores.Sum()));
            }
        }

        return history;
    }

    private sealed class ScoredRow
    {
        public ScoredRow(ContestRule rule, Entrant entrant, Cell[] cells)
        {
            Row = new ScoreRow(null, entrant, cells.Sum(cell => cell.Score), rule.PenaltyOf(cells), cells);
            RankKey = rule.RankKeyOf(Row);
        }

        public ScoreRow Row { get; }

        public (double, double, double) RankKey { get; }

        /// <summary>Null until a chart asks for it.</summary>
        public List<(TimeSpan Time, double Score)>? History { get; set; }
    }
}
