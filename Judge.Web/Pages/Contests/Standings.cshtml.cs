using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core.Contests;
using Judge.Data.Notifications;
using Judge.Web.Exams;
using Judge.Web.Live;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
[OpenInExam]
internal sealed class StandingsModel(ContestReader reader) : ContestPage
{
    [BindProperty(SupportsGet = true, Name = "view")]
    public string? Kind { get; set; }

    /// <summary>
    /// Shows only the table, enlarged and as a visitor sees it, so that the jury can show it to an audience.
    /// </summary>
    [BindProperty(SupportsGet = true)]
    public bool Projector { get; set; }

    [FromQuery(Name = "page")]
    public int? WantedPage { get; set; }

    public StandingsView Table { get; private set; } = null!;

    /// <summary>
    /// It is chosen here, because a shared drawing is read as a visitor, who would get the official table.
    /// </summary>
    private StandingsKind Shown => StandingsKinds.Parse(Kind) ?? (Projector ? StandingsKind.Official : View.OwnTable);

    private bool IsForParticipant => View.Participant is not null && !Projector;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(reader, Visibility) is not { } table)
        {
            return NotFound();
        }

        HttpContext.TellInvigilator("Opened the standings");
        Table = table;
        return Page();
    }

    public LiveFragment OnGetLive()
    {
        var (viewer, participant) = (Visibility.Viewer, View.Participant);
        var audience = Visibility.ResultsOf(View.Contest);
        var forParticipants =
            audience == ResultsAudience.Participants && participant is { IsVirtual: false } && !View.HidesProblems;
        var isShared =
            (audience == ResultsAudience.Public || forParticipants)
            && viewer.Exam is null
            && (Projector || View.HasPublicStandings(viewer, LiveStream.Lifetime));
        return Live(
            "_Board",
            (contests, visibility) => ReadAsync(contests, visibility, forParticipants),
            Topic.Results
        ) with
        {
            IsShared = _ => Task.FromResult(isShared),
            Variant = (IsForParticipant, Shown, forParticipants),
            Overlay = Projector ? null : OwnRowOf(viewer.UserId, participant?.Id),
        };
    }

    public async Task<IActionResult> OnGetCsvAsync() =>
        await ReadAsync(reader, Visibility) is { Standings: var standings }
            ? CsvFile.Of(
                $"{View.Contest.Slug}-{standings.Kind.ToString().ToLowerInvariant()}.csv",
                StandingsCsv.RowsOf(standings.Board)
            )
            : NotFound();

    private static Overlay OwnRowOf(int? userId, int? participantId) => Overlay.Of<StandingsView>("_BoardRows", table =>
        {
            var standings = table.Standings;
            var own = standings.RowOf(userId, participantId);
            return new(
                new BoardRows(standings, own is null ? [] : [own], own?.Entrant.Id),
                (own, standings.Contest.Version)
            );
        });

    private async Task<StandingsView?> ReadAsync(
        ContestReader contests,
        Visibility visibility,
        bool forParticipants = false
    ) =>
        await contests.StandingsAsync(visibility, View.Contest.Slug, Shown, asPublic: Projector, forParticipants)
            is { } standings
            ? await StandingsView.LoadAsync(standings, visibility, WantedPage) with
            {
                IsForParticipant = IsForParticipant,
            }
            : null;
}
