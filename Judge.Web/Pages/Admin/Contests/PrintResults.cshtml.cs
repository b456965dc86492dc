using Judge.App.Contests;
using Judge.App.Exams;
using Judge.App.Standings;
using Judge.Core.Standings;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>Every participant's true results on one page, by name.</summary>
internal sealed class PrintResultsModel(ContestReader contests, ExamReader exams) : JuryPage
{
    public ContestStandings Standings { get; private set; } = null!;

    public List<(string Name, ScoreRow Row)> Rows { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        if (
            await contests.StandingsAsync(Visibility, View.Contest.Slug, StandingsKind.Official) is not { } standings
            || await exams.RoomAsync(View.Contest.Id) is not { } room
        )
        {
            return NotFound();
        }

        var names = room.Pupils.ToLookup(pupil => pupil.Participant.Id, pupil => pupil.Name);
        Standings = standings;
        Rows =
        [
            .. standings
                .Board.Rows.Select(row => (Name: NameOf(row.Entrant), row))
                .OrderBy(named => named.Name, StringComparer.OrdinalIgnoreCase),
        ];
        return Page();

        string NameOf(Entrant entrant) =>
            entrant.Members.Count > 0
                ? $"{entrant.Name}: {string.Join(", ", names[entrant.Id])}"
                : names[entrant.Id].FirstOrDefault(entrant.Name);
    }
}
