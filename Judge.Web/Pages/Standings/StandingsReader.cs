using System.Text.Json.Serialization;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Standings;

/// <param name="OwnRow">The reader's row, where it is on another page.</param>
/// <param name="AllProblems">Those that the table could be narrowed to.</param>
internal sealed record PracticeStandings(
    IReadOnlyList<PracticeProblem> Problems,
    Paged<StandingsRow> Rows,
    StandingsRow? OwnRow,
    IReadOnlyList<PracticeProblem> AllProblems
);

internal sealed class StandingsRow(PracticeRow row, string user, IReadOnlyList<PracticeProblem> columns, bool isOwn)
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

    /// <summary>The same object for as long as its cells are the same.</summary>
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
internal sealed record StandingsCell(
    string Problem,
    double? Score,
    int Attempts,
    bool Solved,
    long? Submission,
    double? Objective,
    IReadOnlyList<SubtaskScore> Groups
);

internal sealed record SubtaskScore(string Name, double? Score, double MaxScore);

/// <summary>Loads the practice table: for its page, the live updates, the CSV file and the API.</summary>
internal sealed class StandingsReader(JudgeDb db, Visibility visibility, PracticeResultCache resultCache)
{
    /// <param name="slug">One problem to rank by, or null for all.</param>
    /// <returns>Null when there is no such problem.</returns>
    public async Task<PracticeStandings?> ReadAsync(string? slug, Paging paging)
    {
        var field = await resultCache.ReadAsync(visibility);
        var only = field.Problems.FirstOrDefault(problem => problem.Slug == slug);
        if (only is null && !string.IsNullOrEmpty(slug))
        {
            return null;
        }

        var (problems, table, reader) = (
            only is null ? field.Problems : [only],
            field.Table(only),
            visibility.Viewer.UserId
        );
        var page = paging.Slice(table);
        List<PracticeRow> shown = [.. page.Items.UnionBy(table.Where(row => row.UserId == reader), row => row.UserId)];
        var userIds = shown.ConvertAll(row => row.UserId);
        var names = await db
            .Users.Where(user => EF.Parameter(userIds).Contains(user.Id))
            .Select(user => new { user.Id, user.UserName })
            .ToDictionaryAsync(user => user.Id, user => user.UserName!);
        var rows = shown.ConvertAll(row => new StandingsRow(row, names[row.UserId], problems, row.UserId == reader));
        return new PracticeStandings(
            problems,
            paging.Of(rows[..page.Items.Count], page.Total),
            rows.ElementAtOrDefault(page.Items.Count),
            field.Problems
        );
    }
}
