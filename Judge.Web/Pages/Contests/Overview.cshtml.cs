using Judge.App.Contests;
using Judge.App.Exams;
using Judge.App.Standings;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
[OpenInExam]
internal sealed class OverviewModel(ContestReader reader, Roster roster) : ContestPage
{
    public ContestStandings Standings { get; private set; } = null!;

    /// <summary>The table with the viewer's row. It is another one once their virtual contest is over.</summary>
    public ContestStandings Own { get; private set; } = null!;

    /// <summary>The ids of the problems whose statements the viewer may open.</summary>
    public HashSet<int> Readable { get; private set; } = [];

    public bool MayStartVirtual { get; private set; }

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.StandingsAsync(Visibility, View.Contest.Slug, kind: null) is not { } standings)
        {
            return NotFound();
        }

        Own = standings;
        Standings = standings is { Kind: StandingsKind.Virtual, IsReplay: false }
            ? await reader.StandingsAsync(Visibility, View.Contest.Slug, StandingsKind.Official) ?? standings
            : standings;
        Readable = [.. (await ContestReader.ProblemsAsync(Visibility, View.Contest.Id)).Select(row => row.ProblemId)];
        MayStartVirtual = await roster.VirtualRefusalAsync(Visibility, View.Contest) is null;
        return Page();
    }

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostJoinAsync() =>
        ActAsync(
            () => roster.JoinAsync(View.Contest.Id, Visibility.Viewer.UserId!.Value),
            "You have joined. Good luck!",
            OnGetAsync
        );

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostStartAsync([FromServices] ExamEntrance entrance) =>
        ActAsync(
            () => entrance.EnterAsync(View.Contest.Id, HttpContext.ExamVisitOf(Visibility.Viewer)),
            "Your clock has started. Good luck!",
            OnGetAsync
        );

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostVirtualAsync() =>
        ActAsync(
            () => roster.StartVirtualAsync(Visibility, View.Contest.Id),
            "Your clock has started. Good luck!",
            OnGetAsync
        );
}
