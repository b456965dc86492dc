using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class SettingsModel(ContestEditor contestEditor, Visibility visibility) : ContestPage
{
    [BindProperty]
    public ContestForm Form { get; set; } = new();

    public async Task OnGetAsync()
    {
        List<ProblemRow> rows = [];
        var entries = visibility
            .ContestProblems.Where(row => row.ContestId == View.Contest.Id)
            .OrderBy(row => row.Position);
        foreach (var entry in await entries.Select(row => new { row.Problem.Slug, row.Terms }).ToListAsync())
        {
            rows.Add(
                ProblemRow.Of(entry.Slug, entry.Terms, (await contestEditor.FindProblemAsync(entry.Slug)).Defaults)
            );
        }

        Form = ContestForm.Of(View.Contest, rows);
    }

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(
            async () => await contestEditor.UpdateAsync(View.Contest.Id, await Form.ToPlanAsync(contestEditor)),
            $"Saved the settings of {Form.Title}.",
            () => Task.FromResult<IActionResult>(Page()),
            $"/contests/{Form.Slug?.Trim()}"
        );

    public Task<IActionResult> OnPostDeleteAsync() =>
        ActAsync(
            () => contestEditor.DeleteAsync(View.Contest.Id),
            $"Deleted the contest {View.Contest.Title}.",
            DrawAsync,
            "/contests"
        );

    private async Task<IActionResult> DrawAsync()
    {
        await OnGetAsync();
        return Page();
    }
}
