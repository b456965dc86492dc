using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

/// <summary>Loads the practice table: for its page, the live updates, the CSV file and the API.</summary>
public sealed class PracticeStandingsReader(JudgeDb db, Visibility visibility, PracticeResultCache resultCache)
{
    /// <param name="slug">One problem to rank by, or null for all.</param>
    /// <returns>Null when there is no such problem.</returns>
    public async Task<PracticeStandings?> ReadAsync(string? slug, Paging paging)
    {
        var results = await resultCache.ReadAsync(visibility);
        var only = results.Problems.FirstOrDefault(problem => problem.Slug == slug);
        if (only is null && !string.IsNullOrEmpty(slug))
        {
            return null;
        }

        var (problems, table, reader) = (
            only is null ? results.Problems : [only],
            results.Table(only),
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
            results.Problems
        )
        {
            RowsByUser = new(() => table.ToDictionary(row => row.UserId)),
        };
    }
}
