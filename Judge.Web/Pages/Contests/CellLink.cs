using Judge.Core.Standings;
using Microsoft.AspNetCore.Html;

namespace Judge.Web.Pages.Contests;

internal static class CellLink
{
    /// <summary>
    /// A cell as the link to its submissions. A table has thousands, too many for a partial view each.
    /// </summary>
    public static IHtmlContent Link(this StandingsView standings, ScoreRow row, int index)
    {
        var column = standings.Board.Columns[index];
        return CellFace.Of(standings.Board, column, row.Cells[index]) is { } face
            ? new HtmlFormattableString(
                """<a class="result {0}" href="{1}" title="{2}: {3}"><b aria-hidden="true">{4}</b><small aria-hidden="true">{5}</small><span class="visually-hidden">{3}</span></a>""",
                face.Tone,
                standings.SubmissionsUrl(row, column),
                column.Label,
                face.Words,
                face.Main,
                face.Detail
            )
            : HtmlString.Empty;
    }
}
