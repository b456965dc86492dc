using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>A tab of the editor for one problem. It answers 404 to a viewer who may not edit that problem.</summary>
internal abstract class DraftPage : EditorPage
{
    [FromRoute]
    public string? Slug { get; set; }

    /// <summary>For the tabs that have a list.</summary>
    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    /// <summary>The version of the draft that the sent form was drawn from.</summary>
    [FromForm(Name = "version")]
    public int? SentVersion { get; set; }

    public DraftState Draft { get; private set; } = null!;

    public ProblemDefinition Definition => Draft.Definition;

    public override int? Version => Draft.Version;

    public LiveFragment OnGetStatus() => Live("_Status", (_, draft) => Task.FromResult(draft), draft => !draft.IsBusy);

    public async Task<IActionResult> OnPostCancelJobAsync([FromForm(Name = "job"), BindRequired] DraftJobKind kind)
    {
        RequireValidChoices();
        if (Draft.Job(kind) is { } job)
        {
            await Get<DraftJobs>().CancelAsync(job.Id);
        }

        return Done(null);
    }

    public async Task<IActionResult> OnPostCompleteAsync()
    {
        await Get<DraftJobs>().StartAsync(Draft, DraftJobKind.Completion);
        return Done(null);
    }

    /// <summary>The update of a built-in problem that waits, unless the draft has changes of its own.</summary>
    public async Task<HeldUpdate?> HeldUpdateAsync() =>
        Draft is { HasChanges: false, Definition.BuiltIn: not null }
            ? await Get<BuiltInUpdates>().FindAsync(Draft.Problem.Slug)
            : null;

    protected sealed override async Task<bool> LoadAsync()
    {
        if (await Get<DraftEditor>().FindAsync(Slug) is not { } found || !Get<Viewer>().CanEdit(found.Problem))
        {
            return false;
        }

        Draft = found;
        await LoadTabAsync();
        return true;
    }

    /// <summary>
    /// Loads what the tab shows besides the draft. A refused form draws the page too, so this runs before every
    /// handler.
    /// </summary>
    protected virtual Task LoadTabAsync() => Task.CompletedTask;

    /// <summary>Saves an edit, or draws the page again with the reason why not.</summary>
    protected Task<IActionResult> EditAsync(Func<ProblemDefinition, ProblemDefinition> edit, string? next = null) =>
        EditAsync(() => Task.FromResult(edit(Definition)), next);

    /// <param name="edit">
    /// Gives the new <see cref="Definition"/>. It runs outside the write lock, so it may store files.
    /// </param>
    protected Task<IActionResult> EditAsync(Func<Task<ProblemDefinition>> edit, string? next = null) =>
        IfUnchangedAsync(async origin =>
        {
            var edited = await edit();

            // If a job has filled in some tests since the draft was read, this save overwrites that work. It also
            // starts a new job, which does the work again.
            var saved = await Get<DraftEditor>().EditAsync(origin, _ => edited);
            return Done(Saved(Draft, saved), next);
        });

    /// <summary>Runs an action, unless its form is stale or could not be bound.</summary>
    protected Task<IActionResult> IfUnchangedAsync(Func<EditOrigin, Task<IActionResult>> action) =>
        ActAsync(async () =>
        {
            var origin = await OriginAsync(Draft, SentVersion);
            RequireValidChoices();
            return await action(origin);
        });

    protected LiveFragment Live<TModel>(
        string partial,
        Func<IServiceProvider, DraftState, Task<TModel>> read,
        Func<TModel, bool> isFinal,
        params Topic[] topics
    )
        where TModel : class =>
        LiveFragment.Of<TModel>(
            $"/Pages/Admin/Problems/{partial}.cshtml",
            async services =>
                await services.GetRequiredService<DraftEditor>().FindAsync(Draft.Problem.Id) is { } draft
                && services.GetRequiredService<Viewer>().CanEdit(draft.Problem)
                    ? await read(services, draft)
                    : null,
            [Topic.Drafts, .. topics],
            isFinal
        );
}
