using Judge.App.Assignments;
using Judge.Data.Entities;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

internal sealed class NewModel(HomeworkEditor editor, HomeworkChoices choices, TimeProvider clock) : ClassPage
{
    /// <summary>The id of the homework that the form starts from, if any.</summary>
    [FromQuery]
    public string? Copy { get; set; }

    [BindProperty]
    public HomeworkForm Form { get; set; } = new();

    public HomeworkFormView FormView { get; private set; } = null!;

    public static new string UrlOf(SchoolClass given) => $"{ClassPage.UrlOf(given)}/homework/new";

    public async Task<IActionResult> OnGetAsync()
    {
        var source = int.TryParse(Copy, out var id) ? await choices.FindAsync(id) : null;
        if (source is null && Copy is not null)
        {
            return NotFound();
        }

        FormView = await HomeworkFormView.ForNewAsync(choices, Class, source, clock.GetUtcNow());
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var classes = Form.ToClasses();
        var id = await editor.AddAsync(Form.ToPlan(), classes);
        this.Confirm(
            $"Set the homework {Form.Title?.Trim()} for {string.Join(", ", classes.Select(one => one.Slug))}."
        );
        return LocalRedirect(HomeworkPage.UrlOf(id));
    }
}
