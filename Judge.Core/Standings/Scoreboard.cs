namespace Judge.Core.Standings;

/// <param name="Score">Under ICPC rules, the number of problems solved.</param>
/// <param name="Penalty">In minutes. Only ICPC rules have any.</param>
/// <param name="Cells">One for each column. Boards share the object for as long as its cells are the same.</param>
public sealed record ScoreRow(int Rank, Entrant Entrant, double Score, int Penalty, IReadOnlyList<Cell> Cells);

/// <summary>
/// A contest's standings, as a pure function of the attempts that its reader may know of. They are taken in order of
/// submission, so the order in which their results came, and how often, cannot matter.
/// </summary>
public sealed class Scoreboard
{
    /// <summary>Where each entrant is in the arrays below, which are in the order of names.</summary>
    private readonly Dictionary<int, int> placeOf;
    private readonly Line[] lines;

    /// <summary>By column, then by entrant.</summary>
    private readonly Tally[][] tallies;
    private readonly CellRule[] rules;

    public Scoreboard(
        Ruleset ruleset,
        IReadOnlyList<Column> columns,
        IReadOnlyCollection<Entrant> entrants,
        IEnumerable<Attempt> attempts
    )
        : this(new Scoreboard(ruleset, columns, entrants), attempts) { }

    private Scoreboard(Ruleset ruleset, IReadOnlyList<Column> columns, IReadOnlyCollection<Entrant> entrants)
    {
        (Ruleset, Columns, Rows) = (ruleset, columns, []);
        Cell[] untried = [.. columns.Select(_ => Cell.Untried)];
        lines =
        [
            .. entrants
                .OrderBy(entrant => entrant.Name, StringComparer.OrdinalIgnoreCase)
                .ThenBy(entrant => entrant.Id)
                .Select(entrant => new Line(entrant, [.. untried])),
        ];
        placeOf = lines.Index().ToDictionary(line => line.Item.Row.Entrant.Id, line => line.Index);
        tallies = [.. columns.Select(_ => Array.ConvertAll(lines, _ => Tally.Empty))];
        rules = [.. columns.Select(column => new CellRule(ruleset, column.Problem, []))];
    }

    // The earlier board stays as it is: whatever changes is copied first.
    private Scoreboard(Scoreboard earlier, IEnumerable<Attempt> attempts)
    {
        (Ruleset, Columns, placeOf, lines, tallies, rules) = (
            earlier.Ruleset,
            earlier.Columns,
            earlier.placeOf,
            [.. earlier.lines],
            [.. earlier.tallies],
            [.. earlier.rules]
        );
        var fields = attempts
            .Where(attempt => placeOf.ContainsKey(attempt.EntrantId))
            .ToLookup(attempt => attempt.ProblemId);
        Dictionary<int, Cell[]> rescored = [];
        foreach (var (index, column) in Columns.Index().Where(column => fields.Contains(column.Item.ProblemId)))
        {
            var (field, before) = (tallies[index] = [.. tallies[index]], rules[index]);
            HashSet<int> places = [];
            foreach (var own in fields[column.ProblemId].GroupBy(attempt => placeOf[attempt.EntrantId]))
            {
                field[own.Key] = before.TallyOf(own.UnionBy(field[own.Key].Attempts, attempt => attempt.Id));
                places.Add(own.Key);
            }

            var rule = rules[index] = new CellRule(Ruleset, column.Problem, field);
            places.UnionWith(
                rule.Best != before.Best
                    ? placeOf.Values
                    : new[] { before.FirstToSolve, rule.FirstToSolve }
                        .OfType<Attempt>()
                        .Select(first => placeOf[first.EntrantId])
            );
            foreach (var place in places)
            {
                (rescored[place] = rescored.GetValueOrDefault(place) ?? [.. lines[place].Row.Cells])[index] =
                    rule.Score(field[place].Attempts);
            }
        }

        foreach (var (place, cells) in rescored)
        {
            lines[place] = new Line(lines[place].Row.Entrant, cells);
        }

        Rows =
        [
            .. Ranks.Assign(lines, line => line.Merit).Select(ranked => ranked.Item.Row with { Rank = ranked.Rank }),
        ];
    }

    public Ruleset Ruleset { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Best first, and those of one rank by name.</summary>
    public IReadOnlyList<ScoreRow> Rows { get; }

    public bool IsIcpc => Ruleset.Rules == ContestRules.Icpc;

    /// <summary>
    /// The frozen cells, from the bottom row up and from left to right. Opening the first may reorder the rest.
    /// </summary>
    public IEnumerable<(int EntrantId, int ProblemId)> RevealOrder =>
        Rows.Reverse()
            .SelectMany(row =>
                Columns
                    .Where((_, index) => row.Cells[index].IsFrozen)
                    .Select(column => (row.Entrant.Id, column.ProblemId))
            );

    /// <summary>
    /// The standings with more attempts, each in place of any that has its id. Only their cells are scored again, or a
    /// whole column when its record falls, so the cost does not grow with the attempts that went before.
    /// </summary>
    public Scoreboard With(IEnumerable<Attempt> attempts) => new(this, attempts);

    /// <summary>
    /// A row's score after each submission that changed it. Relative points are measured against the present record
    /// throughout.
    /// </summary>
    public IReadOnlyList<(TimeSpan Time, double Score)> HistoryOf(Entrant entrant) =>
        lines[placeOf[entrant.Id]].History ??= Replay(placeOf[entrant.Id]);

    public IEnumerable<Attempt> AttemptsOf(int entrantId) =>
        placeOf.TryGetValue(entrantId, out var place) ? tallies.SelectMany(field => field[place].Attempts) : [];

    private List<(TimeSpan Time, double Score)> Replay(int place)
    {
        var scores = new double[Columns.Count];
        var soFar = Columns.Select(_ => new List<Attempt>()).ToList();
        List<(TimeSpan Time, double Score)> history = [];
        var own = tallies.SelectMany((field, index) => field[place].Attempts.Select(attempt => (index, attempt)));
        foreach (var (index, attempt) in own.OrderBy(pair => Tally.OrderOf(pair.attempt)))
        {
            soFar[index].Add(attempt);
            var score = rules[index].Score(soFar[index]).Score;
            if (score != scores[index])
            {
                scores[index] = score;
                history.Add((attempt.Time, scores.Sum()));
            }
        }

        return history;
    }

    /// <summary>A row before it is ranked.</summary>
    private sealed class Line
    {
        public Line(Entrant entrant, Cell[] cells)
        {
            Row = new ScoreRow(0, entrant, cells.Sum(cell => cell.Score), cells.Sum(cell => cell.Penalty), cells);
            Merit = (Ranks.MostFirst(Row.Score), Row.Penalty, cells.Max(cell => cell.Minute) ?? 0);
        }

        public ScoreRow Row { get; }

        /// <summary>The least is the best.</summary>
        public (double Score, int Penalty, int LastMinute) Merit { get; }

        /// <summary>Worked out when it is first wanted.</summary>
        public List<(TimeSpan Time, double Score)>? History { get; set; }
    }
}
