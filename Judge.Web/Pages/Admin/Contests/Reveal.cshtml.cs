using Judge.App.Contests;
using Judge.App.Standings;
using Judge.Data.Notifications;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>Meant for a projector, so it shows the admin no more than the hall may see.</summary>
internal sealed class RevealModel(ContestReader reader, Reveal reveal) : ContestPage
{
    [FromQuery(Name = "page")]
    public int? WantedPage { get; set; }

    public StandingsView Standings { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(reader) is not { } standings)
        {
            return NotFound();
        }

        Standings = standings;
        return Page();
    }

    public IActionResult OnGetLive() => Live("/Pages/Contests/_Board.cshtml", ReadAsync, Topic.Results);

    public Task<IActionResult> OnPostStepAsync() => ActAsync(() => reveal.StepAsync(View.Contest.Id), null, OnGetAsync);

    public Task<IActionResult> OnPostUnfreezeAsync() =>
        ActAsync(
            () => reveal.UnfreezeAsync(View.Contest.Id),
            $"Unfroze the standings of {View.Contest.Title}.",
            OnGetAsync
        );

    private Task<StandingsView?> ReadAsync(ContestReader from) =>
        from.StandingsAsync(View.Contest.Slug, StandingsKind.Official, asPublic: true, WantedPage);
}
