using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Judge.Web.Tables;

namespace Judge.Web.Pages.Contests;

/// <summary>One of a contest's tables, as one reader may see it.</summary>
internal sealed record StandingsView(ContestView View, StandingsKind Kind, Scoreboard Board, Viewer Reader)
{
    public const int PageSize = 100;

    public bool IsProvisional { get; init; }

    /// <summary>Null for the first page, or during a reveal for the one on which it has got.</summary>
    public int? WantedPage { get; init; }

    public Contest Contest => View.Contest;

    public bool IsFrozen =>
        Kind != StandingsKind.Upsolving
        && (Contest.IsFrozen(View.Now) || (IsReplay && Elapsed >= Contest.FreezeAt - Contest.Start));

    /// <summary>Whether it shows the original field at a virtual participant's minute.</summary>
    public bool IsReplay => Kind == StandingsKind.Virtual && View.Phase == Phase.Virtual;

    public bool IsRevealing =>
        Kind == StandingsKind.Official && Contest is { IsUnfrozen: false, RevealedParticipantId: not null };

    public ScoreRow? OwnRow =>
        Board.Rows.FirstOrDefault(row =>
            row.Entrant.Id == (Kind == StandingsKind.Upsolving ? Reader.UserId : View.Participant?.Id)
        );

    public Paged<ScoreRow> Page
    {
        get
        {
            var revealed = IsRevealing
                ? Board.Rows.TakeWhile(row => row.Entrant.Id != Contest.RevealedParticipantId).Count()
                : 0;
            var lastPage = 1 + (Math.Max(0, Board.Rows.Count - 1) / PageSize);
            return new Paging(Math.Clamp(WantedPage ?? (1 + (revealed / PageSize)), 1, lastPage), PageSize).Slice(
                Board.Rows
            );
        }
    }

    /// <summary>Null while nobody has scored.</summary>
    public LineChart? Leaders
    {
        get
        {
            List<ChartSeries> series =
            [
                .. from row in Board.Rows.Take(LineChart.Colours)
                where row.Score > 0 && Kind != StandingsKind.Upsolving
                select new ChartSeries(
                    row.Entrant.Name,
                    [.. Board.HistoryOf(row.Entrant).Select(step => new ChartPoint(step.Time.TotalMinutes, step.Score))]
                ),
            ];

            // The axis grows in steps, so that the clock alone seldom redraws every reader's table.
            var minutes = Math.Min(
                10 * (1 + Math.Floor(Elapsed.TotalMinutes / 10)),
                (Contest.ClosesAt - Contest.Start).TotalMinutes
            );
            return series.Count == 0
                ? null
                : new LineChart("The leaders' scores over time", series, 0, minutes, minute =>
                    Moments.Format(TimeSpan.FromMinutes(Math.Floor(minute)))
                );
        }
    }

    private TimeSpan Elapsed => View.Now - (IsReplay ? View.Participant!.Start : Contest.Start);

    public static StandingsKind? ParseKind(string? word) =>
        word?.ToLowerInvariant() switch
        {
            null or "" => null,
            "official" => StandingsKind.Official,
            "virtual" => StandingsKind.Virtual,
            "upsolving" => StandingsKind.Upsolving,
            _ => throw new BadInputException($"There is no view '{word}'. Choose official, virtual or upsolving."),
        };

    public string SubmissionsUrl(ScoreRow row, Column column) =>
        $"{View.Url}/submissions?{(Kind == StandingsKind.Upsolving ? "upsolver" : "participant")}={row.Entrant.Id}&problem={column.Slug}";

    public IEnumerable<IEnumerable<object?>> CsvRows()
    {
        var detail = Board.IsIcpc ? "minute" : "raw value";
        yield return
        [
            "Rank",
            "Participant",
            "Members",
            "Score",
            "Penalty",
            .. Board.Columns.SelectMany(column =>
                new[]
                {
                    $"{column.Slug} score",
                    $"{column.Slug} attempts",
                    $"{column.Slug} pending",
                    $"{column.Slug} {detail}",
                }
            ),
        ];
        foreach (var row in Board.Rows)
        {
            var name = row.Entrant.IsVirtual ? $"{row.Entrant.Name} (virtual)" : row.Entrant.Name;
            yield return
            [
                row.Rank,
                name,
                string.Join(" ", row.Entrant.Members),
                row.Score,
                row.Penalty,
                .. row.Cells.SelectMany(cell =>
                    new object?[] { cell.Score, cell.Attempts, cell.Pending, cell.Minute ?? cell.Objective }
                ),
            ];
        }
    }
}
