using Judge.App.Assignments;
using Judge.Data.Entities;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

internal sealed class SettingsModel(HomeworkEditor editor, HomeworkChoices choices) : HomeworkPage
{
    [BindProperty]
    public HomeworkForm Form { get; set; } = new();

    public AssignmentView Assignment { get; private set; } = null!;

    public HomeworkFormView FormView { get; private set; } = null!;

    /// <summary>Those that it can be copied for.</summary>
    public List<SchoolClass> Classes { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        if (await choices.FindAsync(Homework.Id) is not { } found)
        {
            return NotFound();
        }

        (Assignment, FormView) = (found, await HomeworkFormView.OfAsync(choices, found, Homework));
        Classes = await choices.ClassesAsync();
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        await editor.UpdateAsync(Homework.Id, Form.HasPlan ? Form.ToPlan() : null, Form.ToClasses());
        this.Confirm($"Saved the settings of {Form.Title?.Trim() ?? Homework.Assignment.Title}.");
        return LocalRedirect(UrlOf(Homework.Id));
    }

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await editor.RemoveAsync(Homework.Id);
        this.Confirm($"Removed the homework {Homework.Assignment.Title} from {Homework.Class.Title}.");
        return LocalRedirect(ClassPage.UrlOf(Homework.Class));
    }
}
