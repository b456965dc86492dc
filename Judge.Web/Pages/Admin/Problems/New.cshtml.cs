using Judge.App.Authoring;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class NewModel(ProblemCreator creator) : EditorPage
{
    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] string? title, [FromForm] string? slug) =>
        ActAsync(async () =>
        {
            var problem = new ProblemDefinition { Title = ProblemNames.Title(title) };
            var draft = await creator.CreateAsync(
                ProblemNames.Slug(slug, problem.Title),
                problem,
                AuthorId,
                "Created the problem."
            );
            return Done($"Created the problem {draft.Problem.Slug}. Learners do not see it yet.", draft.Url("tests"));
        });
}
