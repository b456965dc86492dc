using Judge.App.Teachers;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes;

internal sealed class TeachersModel : ClassPage
{
    public Managed Thing => Managed.Class(Class.Id);

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] StaffForm form) =>
        form.ApplyAsync(this, Thing, Class.Title, "/admin/classes");
}
