using Judge.App.Classes;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes;

internal sealed class ClassSettingsModel(ClassEditor editor) : ClassPage
{
    public bool HasHomework { get; private set; }

    public async Task OnGetAsync() => HasHomework = await editor.HasHomeworkAsync(Class.Id);

    public async Task<IActionResult> OnPostAsync(string? title)
    {
        await editor.SetTitleAsync(Class.Id, title);
        return Done("The title is saved.");
    }

    public async Task<IActionResult> OnPostArchiveAsync(bool archived)
    {
        await editor.SetArchivedAsync(Class.Id, archived);
        return Done($"{Class.Title} is {(archived ? "archived" : "restored")}.");
    }

    public async Task<IActionResult> OnPostDeleteAsync()
    {
        await editor.DeleteAsync(Class);
        this.Confirm($"Deleted the class {Class.Title}.");
        return LocalRedirect("/admin/classes");
    }

    private LocalRedirectResult Done(string message)
    {
        this.Confirm(message);
        return LocalRedirect($"{UrlOf(Class)}/settings");
    }
}
