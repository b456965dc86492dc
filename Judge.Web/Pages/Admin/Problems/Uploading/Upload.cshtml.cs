using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Packages.Folders;
using Judge.Packages.Reading;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>An upload's progress, then its report, and the choice to save it.</summary>
internal sealed class UploadModel(PendingUploads uploads, UploadSaver saver, DraftEditor draftEditor) : EditorPage
{
    private PendingUpload upload = null!;

    [FromForm]
    public UploadForm Form { get; set; } = new();

    public GeneralJob Job => upload.Job;

    /// <summary>The problem that it was dropped on, or null when it is to be a new one.</summary>
    public DraftState? Draft { get; private set; }

    public override int? Version => Draft?.Version;

    public bool IsReading => Job.Status <= JobStatus.Running;

    public Import? Import => upload.Import;

    public string Back => Draft?.Url("tests") ?? $"{EditorTabs.Root}/new";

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

    /// <summary>A problem folder is the whole truth about its problem, and its tests may not be listed yet.</summary>
    public UploadMode UsualMode =>
        Import?.Format == ProblemFolder.FormatName ? UploadMode.ReplaceProblem : UploadMode.Add;

    public string UsualGroup =>
        Import is { Problem.Groups.Count: 1, NamesSubtask: false } && Draft!.Definition.Groups is [.., var last]
            ? last.Name
            : "";

    private long Id => long.Parse($"{RouteData.Values["id"]}");

    public IActionResult OnGet() =>
        upload.Saved is { } saved ? LocalRedirect(saved.Next)
        : UploadedSet.Of(Job) is null ? Page()
        : LocalRedirect(SetModel.AddressOf(Id));

    public LiveFragment OnGetProgress() =>
        LiveFragment.Of("_Reading", FindJobAsync, [Topic.Drafts], job => job.Status > JobStatus.Running);

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var (confirmation, next) = upload.Saved ?? await (Draft is null ? CreateAsync() : MergeAsync(Draft));
            return Done(confirmation, next);
        });

    public async Task<IActionResult> OnPostDiscardAsync()
    {
        await uploads.DiscardAsync(Id);
        return upload.Saved is { } saved
            ? Done(null, saved.Next)
            : Done("The upload is discarded. Nothing was saved.", Back);
    }

    protected override async Task<bool> LoadAsync()
    {
        if (await uploads.FindAsync(Id) is not { } found || !Get<Viewer>().CanOpenUpload(found.Job))
        {
            return false;
        }

        (upload, Draft) = (found, found.Job.ProblemId is { } problemId ? await draftEditor.FindAsync(problemId) : null);
        return true;
    }

    private Task<GeneralJob?> FindJobAsync(IServiceProvider services) =>
        services.GetRequiredService<PendingUploads>().FindJobAsync(Id, services.GetRequiredService<Viewer>());

    private Task<SavedUpload> CreateAsync()
    {
        var title = ProblemNames.Title(Form.Title);
        var slug = ProblemNames.Slug(Form.Slug, title);
        return saver.CreateProblemAsync(Id, slug, title, AuthorId, draft =>
            new($"Created the problem {slug}. Learners do not see it yet.", draft.Url(NextStep.Of(draft)!.Tab))
        );
    }

    private async Task<SavedUpload> MergeAsync(DraftState draft)
    {
        var origin = await OriginAsync(draft, Form.Version);
        RequireValidChoices();
        return await saver.AddToDraftAsync(Id, origin, Form.Mode, Form.Group, saved => new(Saved(draft, saved), Back));
    }
}
