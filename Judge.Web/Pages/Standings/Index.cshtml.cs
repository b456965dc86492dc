using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Standings;

internal sealed record StandingsTable(PracticeStandings Standings, bool ShowsSubtasks)
{
    public bool IsAbovePage(StandingsRow row) => Standings.Rows.Items is [var top, ..] && row.Rank < top.Rank;
}

/// <summary>What <c>_StandingsRows</c> shows.</summary>
internal sealed record StandingsRows(StandingsTable Table, IEnumerable<StandingsRow> Rows);

[AllowAnonymous]
internal sealed class IndexModel(PracticeStandingsReader reader, Viewer viewer) : PageModel
{
    [FromQuery]
    public string? Problem { get; set; }

    /// <summary>A checkbox, so "on" when it is ticked.</summary>
    [FromQuery]
    public string? Subtasks { get; set; }

    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    public bool ShowsSubtasks => Subtasks == "on";

    public StandingsTable Table { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(reader) is not { } table)
        {
            return NotFound();
        }

        Table = table;
        return Page();
    }

    public LiveFragment OnGetLive() =>
        LiveFragment.Of(
            "_Standings",
            services => ReadAsync(services.GetRequiredService<PracticeStandingsReader>()),
            [Topic.Results]
        ) with
        {
            IsShared = visibility => visibility.SeesVisitorsListsAsync(LiveStream.Lifetime),
            Overlay = viewer.UserId is { } userId ? OwnRowOf(userId, User.Identity!.Name!) : null,
        };

    public async Task<IActionResult> OnGetCsvAsync()
    {
        if (await reader.ReadAsync(Problem, new Paging(1, int.MaxValue)) is not { } standings)
        {
            return NotFound();
        }

        var columns = standings.Problems.SelectMany(problem =>
            problem.Subtasks.Select(group => $"{problem.Slug}: {group.Name}").Prepend(problem.Slug)
        );
        var rows = standings.Rows.Items.Select(row =>
        {
            var cells = row.Problems.Zip(standings.Problems, (cell, problem) =>
                cell.Groups.Take(problem.Subtasks.Count).Select(group => group.Score).Prepend(cell.Score)
            );
            return new object?[] { row.Rank, row.User, row.Score, row.Solved }.Concat(
                cells.SelectMany(scores => scores).Cast<object?>()
            );
        });
        return CsvFile.Of("standings.csv", rows.Prepend(["Rank", "User", "Total", "Solved", .. columns]));
    }

    private static Overlay OwnRowOf(int userId, string name) =>
        Overlay.Of<StandingsTable>("_StandingsRows", table =>
            table.Standings.AsOwnRow(userId, name) is { } own
                ? new(new StandingsRows(table, [own]), (own.Rank, own.Content, table.IsAbovePage(own)))
                : new(new StandingsRows(table, []), null)
        );

    private async Task<StandingsTable?> ReadAsync(PracticeStandingsReader source) =>
        await source.ReadAsync(Problem, Paging.Parse(PageNumber)) is { } standings
            ? new StandingsTable(standings, ShowsSubtasks)
            : null;
}
