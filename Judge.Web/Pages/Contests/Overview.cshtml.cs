using Judge.App.Contests;
using Judge.App.Permissions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Contests;

[OpenTo(Audience.Anyone)]
internal sealed class OverviewModel(ContestReader reader, Roster roster, Visibility visibility) : ContestPage
{
    public StandingsView Standings { get; private set; } = null!;

    /// <summary>The ids of the problems whose statements the reader may open.</summary>
    public HashSet<int> Readable { get; private set; } = [];

    public bool MayStartVirtual { get; private set; }

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.StandingsAsync(View.Contest.Slug, kind: null) is not { } standings)
        {
            return NotFound();
        }

        List<int> ids = [.. standings.Board.Columns.Select(column => column.ProblemId)];
        Standings = standings;
        Readable = await visibility
            .Problems.Select(problem => problem.Id)
            .Where(id => ids.Contains(id))
            .ToHashSetAsync();
        MayStartVirtual = await roster.VirtualRefusalAsync(visibility, View.Contest) is null;
        return Page();
    }

    [OpenTo(Audience.Users)]
    public Task<IActionResult> OnPostJoinAsync() =>
        ActAsync(
            () => roster.JoinAsync(View.Contest.Id, visibility.Viewer.UserId!.Value),
            "You have joined. Good luck!",
            OnGetAsync
        );

    [OpenTo(Audience.Users)]
    public Task<IActionResult> OnPostVirtualAsync() =>
        ActAsync(
            () => roster.StartVirtualAsync(visibility, View.Contest.Id),
            "Your clock has started. Good luck!",
            OnGetAsync
        );
}
