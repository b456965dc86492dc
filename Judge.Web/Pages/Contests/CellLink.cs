using Judge.App.Contests;
using Judge.App.Standings;
using Judge.Core.Standings;
using Microsoft.AspNetCore.Html;

namespace Judge.Web.Pages.Contests;

internal static class CellLink
{
    /// <summary>
    /// Renders a cell as a link to its submissions. A table has thousands of cells, so a partial view would be too
    /// slow.
    /// </summary>
    public static IHtmlContent Link(this ContestStandings standings, ScoreRow row, int index)
    {
        var column = standings.Board.Columns[index];
        var filter = standings.Kind == StandingsKind.Upsolving ? "upsolver" : "participant";
        return standings.Board.Rule.DescribeCell(column, row.Cells[index]) is { } text
            ? new HtmlFormattableString(
                """<a class="result {0}" href="{1}" title="{2}: {3}"><b aria-hidden="true">{4}</b><small aria-hidden="true">{5}</small><span class="visually-hidden">{3}</span></a>""",
                CssClassOf(text.Status),
                $"{standings.View.Url}/submissions?{filter}={row.Entrant.Id}&problem={column.Slug}",
                column.Label,
                text.Description,
                text.Main,
                text.Detail
            )
            : HtmlString.Empty;
    }

    private static string CssClassOf(CellStatus status) =>
        status switch
        {
            CellStatus.FirstToSolve => "full first",
            CellStatus.Full => "full",
            CellStatus.Partial => "part",
            CellStatus.Failed => "failed",
            _ => "pending",
        };
}
