using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core.Contests;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class SettingsModel(ContestEditor contestEditor, ProblemAudiences audiences) : JuryPage
{
    [BindProperty]
    public ContestForm Form { get; set; } = new();

    public ContestFormView FormView { get; private set; } = null!;

    /// <summary>Who can see each problem that is not public, under the stored settings.</summary>
    public List<(Problem Problem, string Words)> Audiences { get; } = [];

    /// <summary>The slugs of the problems on which the standings keep their results from earlier tests.</summary>
    public List<string> Kept { get; } = [];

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
            async () =>
            {
                var plan = await Form.ToPlanAsync(contestEditor, Visibility, View.Contest.Id);
                var saved = await contestEditor.UpdateAsync(View.Contest.Id, plan, Question.Consent, Visibility);
                var kept =
                    saved.FreezeLength is { } length && (length - plan.Freeze)?.Duration().TotalSeconds >= 1
                        ? $" The freeze had begun, so it stays, and now lasts {ContestTimes.Format(length)}."
                        : "";
                return $"Saved the settings of {Form.Title}.{kept}";
            },
            RenderAsync,
            $"/contests/{Form.Slug?.Trim()}"
        );

    public Task<IActionResult> OnPostFollowAsync() =>
        ActAsync(
            () => contestEditor.FollowPresentTestsAsync(View.Contest.Id),
            $"The standings of {View.Contest.Title} now use the present tests.",
            OnGetAsync
        );

    public Task<IActionResult> OnPostDeleteAsync() =>
        ActAsync(
            () => contestEditor.DeleteAsync(View.Contest.Id, Question.Consent),
            $"Deleted the contest {View.Contest.Title}.",
            Form.Rules is null ? OnGetAsync : RenderAsync,
            "/contests"
        );

    private async Task<IActionResult> RenderAsync()
    {
        FormView = await ContestFormView.LoadAsync(Form, Visibility, contestEditor, View.Contest.Id);
        foreach (var entry in await ContestReader.ProblemsAsync(Visibility, View.Contest.Id))
        {
            Kept.AddRange(entry is { KeptRevisionId: not null, FinalVersion: 0 } ? [entry.Problem.Slug] : []);
            if (!entry.Problem.IsPublic)
            {
                Audiences.Add((entry.Problem, await audiences.DescribeAsync(entry.ProblemId)));
            }
        }

        return Page();
    }
}
