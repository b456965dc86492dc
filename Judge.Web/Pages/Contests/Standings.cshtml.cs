using Judge.Data.Notifications;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[OpenTo(Audience.Anyone)]
internal sealed class StandingsModel(ContestReader reader) : ContestPage
{
    [BindProperty(SupportsGet = true, Name = "view")]
    public string? Kind { get; set; }

    /// <summary>Large, bare, and as a visitor sees it, so that an admin's screen can face the hall.</summary>
    [BindProperty(SupportsGet = true)]
    public bool Projector { get; set; }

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

    public IActionResult OnGetLive() => Live("_Board", ReadAsync, Topic.Results);

    public async Task<IActionResult> OnGetCsvAsync() =>
        await ReadAsync(reader) is { } standings
            ? CsvFile.Of($"{View.Contest.Slug}-{standings.Kind.ToString().ToLowerInvariant()}.csv", standings.CsvRows())
            : NotFound();

    private Task<StandingsView?> ReadAsync(ContestReader from) =>
        from.StandingsAsync(View.Contest.Slug, StandingsView.ParseKind(Kind), Projector, WantedPage);
}
