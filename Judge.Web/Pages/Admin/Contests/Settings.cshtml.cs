using Judge.App.Contests;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class SettingsModel(ContestEditor contestEditor) : JuryPage
{
    [BindProperty]
    public ContestForm Form { get; set; } = new();

    public ContestFormView FormView { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        List<ProblemRow> rows = [];
        foreach (var entry in await ContestReader.ProblemsAsync(Visibility, View.Contest.Id))
        {
            rows.Add(
                ProblemRow.Of(
                    entry.Problem.Slug,
                    entry.Terms,
                    (await contestEditor.FindProblemAsync(entry.Problem.Slug)).Defaults
                )
            );
        }

        Form = ContestForm.Of(View.Contest, rows);
        return await RenderAsync();
    }

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(
            async () => await contestEditor.UpdateAsync(View.Contest.Id, await Form.ToPlanAsync(contestEditor)),
            $"Saved the settings of {Form.Title}.",
            RenderAsync,
            $"/contests/{Form.Slug?.Trim()}"
        );

    public Task<IActionResult> OnPostDeleteAsync() =>
        ActAsync(
            () => contestEditor.DeleteAsync(View.Contest.Id),
            $"Deleted the contest {View.Contest.Title}.",
            OnGetAsync,
            "/contests"
        );

    private async Task<IActionResult> RenderAsync()
    {
        FormView = await ContestFormView.LoadAsync(Form, Visibility, contestEditor);
        return Page();
    }
}
