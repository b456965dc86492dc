using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Notifications;
using Judge.Packages.Reading;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>
/// An uploaded set: first the choice of its problems, then their way to being published. With a member's number, it
/// shows that problem's report.
/// </summary>
[RequestFormLimits(ValueCountLimit = (2 * Bounds.SetProblems) + 10)]
internal sealed class SetModel(PendingUploads uploads, SetSaver saver, SavedSets saved) : EditorPage
{
    public UploadedSet Set { get; private set; } = null!;

    public long Id => long.Parse($"{RouteData.Values["id"]}");

    public string Address => AddressOf(Id);

    /// <summary>The one problem that the address names.</summary>
    public Import? Member { get; private set; }

    /// <summary>Before the set is saved, the slug that is proposed for each member.</summary>
    public List<string> Slugs { get; private set; } = [];

    public List<SetProblemState> States { get; private set; } = [];

    public static string AddressOf(long id) => $"{EditorTabs.Root}/new/{id}/set";

    public IActionResult OnGet() => Page();

    public LiveFragment OnGetStates() => LiveFragment.Of("_SetStates", ReadStatesAsync, [Topic.Drafts]);

    public Task<IActionResult> OnPostAsync() =>
        ActAsync(async () =>
        {
            var ticked = SentFields["take"].ToHashSet();
            var slugs = Enumerable
                .Range(0, Set.Members.Count)
                .Where(index => ticked.Contains($"{index}"))
                .ToDictionary(
                    index => index,
                    index => ProblemNames.Slug(SentFields[$"slug{index}"], Set.Members[index].Title)
                );
            var count = await saver.CreateAsync(Id, slugs, AuthorId);
            return Done($"Created {Format.Count(count, "problem")} from {Set.Name}. Learners see none yet.", Address);
        });

    public async Task<IActionResult> OnPostDiscardAsync()
    {
        await (Set.IsSaved ? Task.CompletedTask : uploads.DiscardAsync(Id));
        return Set.IsSaved
            ? Done(null, Address)
            : Done("The upload is discarded. Nothing was saved.", $"{EditorTabs.Root}/new");
    }

    public async Task<IActionResult> OnPostPublishAsync([FromForm] bool show)
    {
        var (published, left) = await saved.PublishReadyAsync(Set, AuthorId, show);
        var audience =
            published == 0 ? ""
            : show ? " Learners see them."
            : " They are hidden from learners.";
        var rest = left.Count == 0 ? "" : $" Not ready: {DefinitionRules.Some(left)}. Open one to see why.";
        return Done($"Published {Format.Count(published, "problem")} from {Set.Name}.{audience}{rest}", Address);
    }

    protected override async Task<bool> LoadAsync()
    {
        if (await uploads.FindJobAsync(Id, Get<Viewer>()) is not { } job || UploadedSet.Of(job) is not { } set)
        {
            return false;
        }

        Set = set;
        if (set.IsSaved)
        {
            States = await saved.StatesAsync(set);
            return true;
        }

        Slugs = await saver.ProposeSlugsAsync(set);
        return RouteData.Values["member"] is not { } number
            || (Member = uploads.ReadMember(job, int.Parse($"{number}") - 1)) is not null;
    }

    private async Task<List<SetProblemState>?> ReadStatesAsync(IServiceProvider services) =>
        await services.GetRequiredService<PendingUploads>().FindJobAsync(Id, services.GetRequiredService<Viewer>())
            is { } job
        && UploadedSet.Of(job) is { } set
            ? await services.GetRequiredService<SavedSets>().StatesAsync(set)
            : null;
}
