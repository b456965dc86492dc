using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>This page is meant for a projector, so it shows the jury only what a visitor may see.</summary>
internal sealed class RevealModel(ContestReader reader, Reveal reveal) : JuryPage
{
    [FromQuery(Name = "page")]
    public int? WantedPage { get; set; }

    public StandingsView Table { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(reader, Visibility) is not { } table)
        {
            return NotFound();
        }

        Table = table;
        return Page();
    }

    public LiveFragment OnGetLive() => Live("/Pages/Contests/_Board.cshtml", ReadAsync, Topic.Results);

    public Task<IActionResult> OnPostStepAsync() => ActAsync(() => reveal.StepAsync(View.Contest.Id), null, OnGetAsync);

    public Task<IActionResult> OnPostUnfreezeAsync() =>
        ActAsync(
            () => reveal.UnfreezeAsync(View.Contest.Id),
            $"Unfroze the standings of {View.Contest.Title}.",
            OnGetAsync
        );

    private async Task<StandingsView?> ReadAsync(ContestReader contests, Visibility visibility) =>
        await contests.StandingsAsync(visibility, View.Contest.Slug, StandingsKind.Official, asPublic: true)
            is { } standings
            ? await StandingsView.LoadAsync(standings, visibility, WantedPage)
            : null;
}
