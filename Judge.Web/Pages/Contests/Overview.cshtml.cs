using Judge.Core.Access;
using Judge.Core.Contests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Contests;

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
        Readable = await visibility.Problems.Select(problem => problem.Id).Where(id => ids.Contains(id)).ToHashSetAsync();
        MayStartVirtual = await roster.VirtualRefusalAsync(visibility, View.Contest) is null;
        return Page();
    }

    public async Task<IActionResult> OnPostJoinAsync() => visibility.Viewer.UserId is { } userId
        ? await ActAsync(() => roster.JoinAsync(View.Contest.Id, userId), "You have joined. Good luck!", OnGetAsync)
        : Challenge();

    public async Task<IActionResult> OnPostVirtualAsync() => visibility.Viewer.UserId is not null
        ? await ActAsync(() => roster.StartVirtualAsync(visibility, View.Contest.Id), "Your clock has started. Good luck!", OnGetAsync)
        : Challenge();
}
