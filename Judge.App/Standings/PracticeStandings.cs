using System.Text.Json.Serialization;
using Judge.Core;
using Judge.Core.Standings;

namespace Judge.App.Standings;

/// <param name="OwnRow">The viewer's row, if it is not on this page.</param>
/// <param name="AllProblems">Those that the table could be narrowed to.</param>
public sealed record PracticeStandings(
    IReadOnlyList<PracticeProblem> Problems,
    Paged<StandingsRow> Rows,
    StandingsRow? OwnRow,
    IReadOnlyList<PracticeProblem> AllProblems
)
{
    /// <summary>The rows of all pages, by user.</summary>
    internal Lazy<Dictionary<int, PracticeRow>> RowsByUser { get; init; } = new();

    /// <summary>A user's row from any page, marked as the reader's own. Null if they have none.</summary>
    public StandingsRow? AsOwnRow(int userId, string name) =>
        RowsByUser.Value.TryGetValue(userId, out var row) ? new(row, name, Problems, isOwn: true) : null;
}

public sealed class StandingsRow(PracticeRow row, string user, IReadOnlyList<PracticeProblem> columns, bool isOwn)
{
    public int Rank => row.Rank;

    public string User => user;

    public double Score => row.Total;

    public int Solved => row.Solved;

    /// <summary>One for each column, tried or not.</summary>
    public IReadOnlyList<StandingsCell> Problems =>
        [.. columns.Select(problem => CellOf(problem, row.Cells.GetValueOrDefault(problem.Id)))];

    [JsonIgnore]
    public bool IsOwn => isOwn;

    /// <summary>A key for caching the row's markup. It stays the same object until the cells change.</summary>
    [JsonIgnore]
    public object Content => row.Cells;

    private static StandingsCell CellOf(PracticeProblem problem, PracticeCell? cell)
    {
        var best = cell?.Best;
        var groups = problem.Definition.Groups.Select(group => new SubtaskScore(
            group.Name,
            best is null
                ? null
                : problem.Points.Of(
                    best.Groups.FirstOrDefault(score => score.Name == group.Name)?.Score ?? 0,
                    best.Objective
                ),
            group.Points
        ));
        return new StandingsCell(
            problem.Slug,
            best?.Points,
            cell?.Attempts ?? 0,
            cell?.SolvedAt is not null,
            best?.SubmissionId,
            best?.Objective,
            [.. groups]
        );
    }
}

/// <param name="Score">Null on a problem that was not tried.</param>
/// <param name="Submission">The best one, which the score, the raw value and the groups are from.</param>
public sealed record StandingsCell(
    string Problem,
    double? Score,
    int Attempts,
    bool Solved,
    long? Submission,
    double? Objective,
    IReadOnlyList<SubtaskScore> Groups
);

public sealed record SubtaskScore(string Name, double? Score, double MaxScore);
