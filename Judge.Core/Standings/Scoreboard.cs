using Judge.Core.Contests;

namespace Judge.Core.Standings;

/// <param name="Score">Under ICPC rules, the number of problems solved.</param>
/// <param name="Penalty">In minutes. Only ICPC rules have any.</param>
/// <param name="Cells">One for each column.</param>
public sealed record ScoreRow(int Rank, Entrant Entrant, double Score, int Penalty, IReadOnlyList<Cell> Cells);

/// <summary>
/// A contest's standings, as a pure function of the attempts that its reader may know of. They are taken in order of submission,
/// so the order in which their results came, and how often, cannot matter.
/// </summary>
public sealed class Scoreboard
{
    private readonly ILookup<(int Entrant, int Problem), Attempt> attemptsOfCell;
    private readonly List<CellRule> rules;

    public Scoreboard(Ruleset ruleset, IReadOnlyList<Column> columns, IReadOnlyCollection<Entrant> entrants, IEnumerable<Attempt> attempts)
    {
        (Ruleset, Columns) = (ruleset, columns);
        var ids = entrants.Select(entrant => entrant.Id).ToHashSet();
        List<Attempt> inOrder = [.. attempts.Where(attempt => ids.Contains(attempt.EntrantId)).OrderBy(attempt => (attempt.Time, attempt.Id))];
        var fields = inOrder.ToLookup(attempt => attempt.ProblemId);
        attemptsOfCell = inOrder.ToLookup(attempt => (attempt.EntrantId, attempt.ProblemId));
        rules = [.. columns.Select(column => new CellRule(ruleset, column.Problem, fields[column.ProblemId]))];
        var rows =
            from entrant in entrants.OrderBy(entrant => entrant.Name, StringComparer.OrdinalIgnoreCase).ThenBy(entrant => entrant.Id)
            let cells = columns.Select((column, index) => rules[index].Score([.. attemptsOfCell[(entrant.Id, column.ProblemId)]])).ToList()
            select new ScoreRow(0, entrant, cells.Sum(cell => cell.Score), cells.Sum(cell => cell.Penalty), cells);
        Rows = [.. Ranks.Assign(rows, row => (Ranks.MostFirst(row.Score), row.Penalty, row.Cells.Max(cell => cell.Minute) ?? 0)).Select(ranked => ranked.Item with { Rank = ranked.Rank })];
    }

    public Ruleset Ruleset { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Best first, and those of one rank by name.</summary>
    public IReadOnlyList<ScoreRow> Rows { get; }

    public bool IsIcpc => Ruleset.Rules == ContestRules.Icpc;

    /// <summary>The frozen cells, from the bottom row up and from left to right. Opening the first may reorder the rest.</summary>
    public IEnumerable<(int EntrantId, int ProblemId)> RevealOrder =>
        Rows.Reverse().SelectMany(row => Columns.Where((_, index) => row.Cells[index].IsFrozen).Select(column => (row.Entrant.Id, column.ProblemId)));

    /// <summary>A row's score after each submission that changed it. Relative points are measured against the present record throughout.</summary>
    public IReadOnlyList<(TimeSpan Time, double Score)> HistoryOf(Entrant entrant)
    {
        var scores = new double[Columns.Count];
        var soFar = Columns.Select(_ => new List<Attempt>()).ToList();
        List<(TimeSpan Time, double Score)> history = [];
        var own = Columns.SelectMany((column, index) => attemptsOfCell[(entrant.Id, column.ProblemId)].Select(attempt => (index, attempt)));
        foreach (var (index, attempt) in own.OrderBy(pair => (pair.attempt.Time, pair.attempt.Id)))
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
}
