using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Web.Tables;

namespace Judge.Web.Pages.Contests;

/// <summary>One page of a contest's standings, with the chart of its leaders.</summary>
/// <param name="WantedPage">
/// Null for the first page or, during a reveal, for the page that the reveal has reached.
/// </param>
internal sealed record StandingsView(ContestStandings Standings, int? WantedPage)
{
    public const int PageSize = 100;

    /// <summary>Whether its readers take part in the contest, though the table may be the visitors'.</summary>
    public bool IsForParticipant { get; init; }

    /// <summary>Once the contest is over, the ids of the problems that the reader can still open.</summary>
    private HashSet<int>? Readable { get; init; }

    public Paged<ScoreRow> Page
    {
        get
        {
            var rows = Standings.Board.Rows;
            var revealed = Standings.IsRevealing
                ? rows.TakeWhile(row => row.Entrant.Id != Standings.Contest.RevealedParticipantId).Count()
                : 0;
            var lastPage = 1 + (Math.Max(0, rows.Count - 1) / PageSize);
            return new Paging(Math.Clamp(WantedPage ?? (1 + (revealed / PageSize)), 1, lastPage), PageSize).Slice(rows);
        }
    }

    /// <summary>Null while nobody has scored.</summary>
    public LineChart? Leaders
    {
        get
        {
            var (board, contest) = (Standings.Board, Standings.Contest);
            List<ChartSeries> series =
            [
                .. from row in board.RankedRows.Take(LineChart.Colours)
                where row.Score > 0 && Standings.Kind != StandingsKind.Upsolving
                select new ChartSeries(
                    row.Entrant.Name,
                    [.. board.HistoryOf(row.Entrant).Select(step => new ChartPoint(step.Time.TotalMinutes, step.Score))]
                ),
            ];

            // The time axis grows ten minutes at a time, because each change of it sends a live update to every viewer.
            var minutes = Math.Min(
                10 * (1 + Math.Floor(Standings.Elapsed.TotalMinutes / 10)),
                contest.Pauses.Between(contest.Start, contest.ClosesAt).TotalMinutes
            );
            if (contest.Window is { } window)
            {
                var last = series.SelectMany(line => line.Points).Select(point => point.X).DefaultIfEmpty().Max();
                minutes = Math.Min(minutes, Math.Max(window.TotalMinutes, last));
            }

            return series.Count == 0
                ? null
                : new LineChart("The leaders' scores over time", series, 0, minutes, minute =>
                    ContestTimes.Format(TimeSpan.FromMinutes(Math.Floor(minute)))
                );
        }
    }

    public static async Task<StandingsView> LoadAsync(ContestStandings standings, Visibility visibility, int? page) =>
        new(standings, page)
        {
            Readable = standings.Contest.IsOver(standings.View.Now)
                ?
                [
                    .. (
                        await ContestReader.ProblemsAsync(visibility.For(standings.Viewer), standings.Contest.Id)
                    ).Select(row => row.ProblemId),
                ]
                : null,
        };

    public bool Links(Column column) =>
        Readable?.Contains(column.ProblemId)
        ?? (
            Standings.Contest is { IsOpen: true, IsExam: false }
            || IsForParticipant
            || Standings.Viewer.IsJuryOf(Standings.Contest)
        );
}

/// <summary>What <c>_BoardRows</c> shows.</summary>
/// <param name="OwnId">The entrant whose row is marked as the reader's.</param>
internal sealed record BoardRows(ContestStandings Standings, IEnumerable<ScoreRow> Rows, int? OwnId);
