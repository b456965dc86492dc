using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>An upload's progress, then its report, and the choice to save it.</summary>
internal sealed class UploadModel(Uploads uploads, DraftEditor draftEditor, ProblemCreator creator) : EditorPage
{
    private PendingUpload? upload;

    [FromForm]
    public UploadForm Form { get; set; } = new();

    public DraftJob Job { get; private set; } = null!;

    /// <summary>The problem that it was dropped on, or null when it is to be a new one.</summary>
    public DraftState? Draft { get; private set; }

    public override int? Version => Draft?.Version;

    public bool IsReading => Job.IsOpen && upload is not null;

    public Import? Import => upload?.Import;

    public string Back => Draft?.Url("tests") ?? $"{EditorTabs.Root}/new";

    public string ShownKind => Request.Query["kind"].ToString();

    /// <summary>What was left out comes first: that is what an admin must not miss.</summary>
    public Paged<ImportNote> Notes =>
        field ??= Paging
            .Parse(Request.Query["page"])
            .Slice<ImportNote>([
                .. Import!
                    .Notes.Where(note => ShownKind == "" || ShownKind == $"{note.Kind}")
                    .OrderByDescending(note => note.Kind),
            ]);

    public IEnumerable<(string Value, string Words)> Modes
    {
        get
        {
            var clashes = Import!
                .Problem.Tests.Select(test => test.Name)
                .Intersect(Draft!.Definition.Tests.Select(test => test.Name))
                .Count();
            yield return (
                $"{UploadMode.Add}",
                clashes == 0 ? "Add its tests" : $"Add its tests, renaming the {clashes} whose names are taken"
            );
            if (clashes > 0)
            {
                yield return ($"{UploadMode.Overwrite}", $"Add its tests, replacing the {clashes} of the same names");
            }

            yield return ($"{UploadMode.ReplaceTests}", "Replace all tests and groups");
            yield return ($"{UploadMode.ReplaceProblem}", "Replace the whole problem");
        }
    }

    public IEnumerable<(string Value, string Words)> Groups =>
        Draft!
            .Definition.Groups.Select(group => (group.Name, $"Group {group.Name}"))
            .Prepend(("", "The groups that the upload shows"));

    public string UsualGroup =>
        Import!.Problem.Groups.Count == 1 && Draft!.Definition.Groups is [.., var last] ? last.Name : "";

    private long Id => long.Parse($"{RouteData.Values["id"]}");

    public static string InWords(NoteKind kind) => kind == NoteKind.LeftOut ? "Left out" : $"{kind}";

    public IActionResult OnGet() => upload?.Saved is { } saved ? LocalRedirect(saved.Next) : Page();

    public IActionResult OnGetProgress() =>
        LiveFragment.Of("_Reading", FindJobAsync, [Topic.Drafts], job => !job.IsOpen);

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var (confirmation, next) = await uploads.SaveAsync(Id, Draft is null ? CreateAsync : MergeAsync);
            return Done(confirmation, next);
        });

    public async Task<IActionResult> OnPostDiscardAsync()
    {
        await uploads.DiscardAsync(Id);
        return upload?.Saved is { } saved
            ? Done(null, saved.Next)
            : Done("The upload is discarded. Nothing was saved.", Back);
    }

    protected override async Task<bool> LoadAsync()
    {
        if (await FindJobAsync(HttpContext.RequestServices) is not { } job)
        {
            return false;
        }

        (Job, upload, Draft) = (
            job,
            uploads.Find(Id),
            job.ProblemId is { } problemId ? await draftEditor.FindAsync(problemId) : null
        );
        return true;
    }

    private Task<DraftJob?> FindJobAsync(IServiceProvider services)
    {
        var id = Id;
        return services
            .GetRequiredService<JudgeDb>()
            .DraftJobs.AsNoTracking()
            .SingleOrDefaultAsync(job => job.Id == id && job.Kind == DraftJobKind.Upload);
    }

    private async Task<SavedUpload> CreateAsync(Import import, StagedBlobs staged)
    {
        var title = ProblemNames.Title(Form.Title);
        var slug = ProblemNames.Slug(Form.Slug, title);
        await creator.RequireFreeAsync(slug);
        staged.Store();
        var draft = await creator.CreateAsync(
            slug,
            import.Problem with
            {
                Title = title,
            },
            AuthorId,
            $"Created the problem from {import.Format}."
        );
        return new($"Created the problem {slug}. Learners do not see it yet.", draft.Url(NextStep.Of(draft)!.Tab));
    }

    private async Task<SavedUpload> MergeAsync(Import import, StagedBlobs staged)
    {
        var origin = await OriginAsync(Draft!, Form.Version);
        RequireValidChoices();
        staged.Store();
        var saved = await draftEditor.EditAsync(origin, problem => problem.Take(import.Problem, Form.Mode, Form.Group));
        return new(Saved(Draft!, saved), Back);
    }
}
