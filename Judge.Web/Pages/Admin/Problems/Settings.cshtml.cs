using Judge.App.Authoring;
using Judge.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SettingsModel(DraftPublisher draftPublisher) : DraftPage
{
    public const double UsualTolerance = 1e-6;

    public static IEnumerable<(string Value, string Words)> Validators =>
        BuiltInProblem.All.Select(problem => (problem.Slug, $"That of {problem.Slug}")).Prepend(("", "None"));

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] SettingsForm form) =>
        EditAsync(problem => form.ApplyTo(problem, Draft.Published));

    public async Task<IActionResult> OnPostVisibilityAsync([FromForm(Name = "public")] string? choice)
    {
        var isPublic = choice == "yes";
        await draftPublisher.SetPublicAsync(Draft.Problem, isPublic);
        return Done($"The problem {Draft.Problem.Slug} is now {(isPublic ? "public" : "hidden")}.");
    }
}
