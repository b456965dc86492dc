using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Classes;

internal sealed class ClassesModel(ClassReader reader, ClassEditor editor, Viewer viewer) : PageModel
{
    public List<ClassSummary> Classes { get; private set; } = [];

    public async Task OnGetAsync() => Classes = await reader.ListAsync();

    public async Task<IActionResult> OnPostAsync(string? title, string? slug)
    {
        var added = await editor.AddAsync(title, slug, viewer.UserId);
        this.Confirm($"Created the class {added.Title}.");
        return LocalRedirect(PupilsModel.PageOf(added));
    }
}
