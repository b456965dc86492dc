using Judge.Core.Standings;

namespace Judge.Web.Pages.Contests;

internal static class StandingsCsv
{
    public static IEnumerable<IEnumerable<object?>> RowsOf(Scoreboard board)
    {
        yield return
        [
            "Rank",
            "Participant",
            "Members",
            "Score",
            "Penalty",
            .. board.Columns.SelectMany(column =>
                new[]
                {
                    $"{column.Slug} score",
                    $"{column.Slug} attempts",
                    $"{column.Slug} pending",
                    $"{column.Slug} {board.Rule.DetailHeading}",
                }
            ),
        ];
        foreach (var row in board.Rows)
        {
            var name = row.Entrant.IsVirtual ? $"{row.Entrant.Name} (virtual)" : row.Entrant.Name;
            name += row.Entrant.Status == ParticipantStatus.Ranked ? "" : $" ({row.Entrant.Status.InWords()})";
            yield return
            [
                row.Rank,
                name,
                string.Join(" ", row.Entrant.Members),
                row.Score,
                row.Penalty,
                .. row.Cells.SelectMany(cell =>
                    new object?[] { cell.Score, cell.Attempts, cell.Pending, board.Rule.DetailOf(cell) }
                ),
            ];
        }
    }
}
