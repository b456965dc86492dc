using Judge.App.Contests;
using Judge.Core;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class NewModel(ContestEditor contestEditor, TimeProvider clock) : PageModel
{
    [BindProperty]
    public ContestForm Form { get; set; } = new();

    public string? Error { get; private set; }

    public void OnGet() =>
        Form = new ContestForm
        {
            Start = $"{clock.GetUtcNow().AddDays(1):yyyy-MM-dd'T'HH}:00",
            Zone = "UTC",
            Duration = "3:00",
            IsOpen = true,
        };

    public async Task<IActionResult> OnPostAsync()
    {
        try
        {
            var contest = await contestEditor.AddAsync(await Form.ToPlanAsync(contestEditor));
            this.Confirm(
                $"The contest {contest.Slug} is created.{(contest.IsOpen ? "" : " Now list its participants.")}"
            );
            return LocalRedirect(
                contest.IsOpen ? $"/contests/{contest.Slug}" : $"/admin/contests/{contest.Slug}/participants"
            );
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, 400);
            return Page();
        }
    }
}
