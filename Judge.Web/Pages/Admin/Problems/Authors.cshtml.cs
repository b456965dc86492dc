using Judge.App.Problems;
using Judge.App.Teachers;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class AuthorsModel(ProblemAccess access) : DraftPage
{
    public Managed Thing => Managed.Problem(Draft.Problem.Id);

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] StaffForm form) =>
        form.ApplyAsync(this, Thing, Draft.Problem.Slug, EditorTabs.Root);

    public async Task<IActionResult> OnPostCopiesAsync([FromForm] bool whole)
    {
        RequireValidChoices();
        await access.SetCopiedWholeAsync(Draft.Problem.Id, whole);
        return Done($"New copies of {Draft.Problem.Slug} {(whole ? "have" : "lack")} its hidden tests and programs.");
    }
}
