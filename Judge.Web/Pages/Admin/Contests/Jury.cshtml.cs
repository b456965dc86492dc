using Judge.App.Teachers;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed class JuryModel : JuryPage
{
    public Managed Thing => Managed.Contest(View.Contest.Id);

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] StaffForm form) =>
        form.ApplyAsync(this, Thing, View.Contest.Title, "/contests");
}
