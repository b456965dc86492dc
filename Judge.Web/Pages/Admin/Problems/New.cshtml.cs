using Judge.App.Authoring;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class NewModel(DraftPublisher draftPublisher) : EditorPage
{
    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var title = Naming.Title(Field("title"));
            var draft = await draftPublisher.CreateAsync(
                Naming.Slug(Field("slug"), title),
                new ProblemDefinition { Title = title },
                AuthorId,
                "Created the problem."
            );
            return Done($"Created the problem {draft.Problem.Slug}. Learners do not see it yet.", draft.Url("tests"));
        });
}
