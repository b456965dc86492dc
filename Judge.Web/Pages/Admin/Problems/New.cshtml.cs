using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class NewModel(ProblemCreator creator, PendingUploads uploads, ProblemFiles files) : EditorPage
{
    public List<(long Id, UploadedSet Set)> Sets { get; private set; } = [];

    public List<GeneralJob> Waiting { get; private set; } = [];

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync(
        [FromForm] string? title,
        [FromForm] string? slug,
        [FromForm] string? template
    ) =>
        ActAsync(async () =>
        {
            var problem = new ProblemDefinition { Title = ProblemNames.Title(title) };
            problem = template is null ? problem : files.StoreTemplate(template) with { Title = problem.Title };
            var draft = await creator.CreateAsync(
                ProblemNames.Slug(slug, problem.Title),
                problem,
                AuthorId,
                template is null ? "Created the problem." : $"Created the problem from the template '{template}'."
            );
            return Done(
                $"Created the problem {draft.Problem.Slug}. Learners do not see it yet.",
                draft.Url(template is null ? "tests" : "statement")
            );
        });

    protected override async Task<bool> LoadAsync()
    {
        (Sets, Waiting) = (await uploads.SavedSetsAsync(Get<Viewer>()), await uploads.WaitingAsync(AuthorId));
        return true;
    }
}
