using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Core;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class NewModel(
    ContestEditor contestEditor,
    SavedSets sets,
    Visibility visibility,
    PublicationQuestion question,
    TimeProvider clock
) : PageModel
{
    [BindProperty]
    public ContestForm Form { get; set; } = new();

    public ContestFormView FormView { get; private set; } = null!;

    public string? Error { get; private set; }

    /// <param name="upload">A saved set, if the form is to start with one of its contests.</param>
    /// <param name="contest">That contest's index in the set.</param>
    public async Task<IActionResult> OnGetAsync(long? upload, int contest)
    {
        if (upload is { } id)
        {
            if (await sets.PlanAsync(id, contest) is not { } plan)
            {
                return NotFound();
            }

            Form = ContestForm.Of(plan);
            return await RenderAsync();
        }

        Form = new ContestForm
        {
            Start = $"{clock.GetUtcNow().AddDays(1):yyyy-MM-dd'T'HH}:00",
            Zone = "UTC",
            IsStartProposed = true,
            Duration = "3:00",
            IsOpen = true,
        };
        return await RenderAsync();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        try
        {
            var contest = await contestEditor.AddAsync(
                await Form.ToPlanAsync(contestEditor, visibility, contestId: 0),
                question.Consent,
                visibility
            );
            this.Confirm(
                question.Reported($"The contest {contest.Slug} is created.")
                    + (contest.IsOpen ? "" : " Now list its participants.")
            );
            return LocalRedirect(
                contest.IsOpen ? $"/contests/{contest.Slug}" : $"/admin/contests/{contest.Slug}/participants"
            );
        }
        catch (UnconfirmedPublicationException refusal)
        {
            question.Ask(refusal);
            return await RenderAsync();
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, 400);
            return await RenderAsync();
        }
    }

    private async Task<IActionResult> RenderAsync()
    {
        FormView = await ContestFormView.LoadAsync(Form, visibility, contestEditor, contestId: 0);
        return Page();
    }
}
