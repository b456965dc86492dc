using System.Text.Json.Serialization;
using Judge.Core.Access;
using Judge.Core.Data;
using Judge.Core.Practice;
using Judge.Core.Scoring;
using Judge.Web.Tables;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Standings;

/// <param name="OwnRow">The reader's row, where it is on another page.</param>
internal sealed record PracticeStandings(IReadOnlyList<PracticeProblem> Problems, Paged<StandingsRow> Rows, StandingsRow? OwnRow);

/// <param name="Problems">One for each column, tried or not.</param>
internal sealed record StandingsRow(int Rank, string User, double Score, int Solved, IReadOnlyList<StandingsCell> Problems, [property: JsonIgnore] bool IsOwn);

/// <param name="Score">Null on a problem that was not tried.</param>
/// <param name="Submission">The best one, which the score, the raw value and the groups are from.</param>
internal sealed record StandingsCell(string Problem, double? Score, int Attempts, bool Solved, long? Submission, double? Objective, IReadOnlyList<SubtaskScore> Groups);

internal sealed record SubtaskScore(string Name, double? Score, double MaxScore);

/// <summary>Loads the practice table: for its page, the live updates, the CSV file and the API.</summary>
internal sealed class StandingsReader(JudgeDb db, Visibility visibility, PracticeResults results)
{
    /// <param name="slug">One problem to rank by, or null for all.</param>
    /// <returns>Null when there is no such problem.</returns>
    public async Task<PracticeStandings?> ReadAsync(string? slug, Paging paging)
    {
        var problems = await results.ProblemsAsync(string.IsNullOrEmpty(slug) ? null : slug);
        if (problems.Count == 0 && !string.IsNullOrEmpty(slug))
        {
            return null;
        }

        var table = PracticeTable.Of(await results.OnAsync(problems));
        var page = paging.Slice(table);
        var own = table.Except(page.Items).FirstOrDefault(row => row.UserId == visibility.Viewer.UserId);
        var rows = await DescribeAsync(own is null ? page.Items : [.. page.Items, own], problems);
        return new PracticeStandings(problems, paging.Of(rows[..page.Items.Count], page.Total), own is null ? null : rows[^1]);
    }

    // Subtasks' scores are the bulk of a result, so they are read for the best submissions of the shown rows alone.
    private async Task<List<StandingsRow>> DescribeAsync(IReadOnlyList<PracticeRow> rows, List<PracticeProblem> problems)
    {
        List<int> userIds = [.. rows.Select(row => row.UserId)];
        List<long> bestIds = [.. rows.SelectMany(row => row.Cells.Values, (_, cell) => cell.Best.SubmissionId)];
        var names = await db.Users.Where(user => EF.Parameter(userIds).Contains(user.Id)).Select(user => new { user.Id, user.UserName }).ToDictionaryAsync(user => user.Id, user => user.UserName!);
        var details = await visibility.Results.Where(row => EF.Parameter(bestIds).Contains(row.Id))
            .Select(row => new { row.Id, row.Judging!.Objective, row.Judging.GroupScores }).ToDictionaryAsync(row => row.Id);
        return
        [
            .. rows.Select(row => new StandingsRow(
                row.Rank, names[row.UserId], row.Total, row.Solved, problems.ConvertAll(problem => CellOf(problem, row.Cells.GetValueOrDefault(problem.Id))), row.UserId == visibility.Viewer.UserId)),
        ];

        StandingsCell CellOf(PracticeProblem problem, PracticeCell? cell)
        {
            var best = cell is null ? null : details.GetValueOrDefault(cell.Best.SubmissionId);
            List<SubtaskScore> groups = [.. problem.Definition.Groups.Select(group => new SubtaskScore(group.Name, Earned(best?.GroupScores.FirstOrDefault(score => score.Name == group.Name)), group.Points))];
            return new StandingsCell(problem.Slug, cell?.Best.Points, cell?.Attempts ?? 0, cell?.SolvedAt is not null, cell?.Best.SubmissionId, best?.Objective, groups);

            double? Earned(GroupScore? score) => cell is null ? null : problem.Points.Of(score?.Score ?? 0, best?.Objective);
        }
    }
}
