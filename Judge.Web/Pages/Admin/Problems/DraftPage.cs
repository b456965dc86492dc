using Judge.App.Authoring;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>A tab of the editor, for the problem that its route's <c>slug</c> names.</summary>
internal abstract class DraftPage : EditorPage
{
    public DraftState Draft { get; private set; } = null!;

    public ProblemDefinition Definition => Draft.Definition;

    public override int? Version => Draft.Version;

    public IActionResult OnGetStatus() => Live("_Status", (_, draft) => Task.FromResult(draft), draft => !draft.IsBusy);

    public async Task<IActionResult> OnPostCancelJobAsync()
    {
        if (Draft.Job(Choice<DraftJobKind>("job")) is { } job)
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

    protected sealed override async Task<bool> LoadAsync()
    {
        if (await Get<DraftEditor>().FindAsync(RouteData.Values["slug"] as string) is not { } found)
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

            // Should a job fill some tests meanwhile, this save drops that work, and the job that it starts does it
            // again.
            var saved = await Get<DraftEditor>().EditAsync(origin, _ => edited);
            return Done(Saved(Draft, saved), next);
        });

    protected Task<IActionResult> IfUnchangedAsync(Func<EditOrigin, Task<IActionResult>> action) =>
        ActAsync(async () => await action(await OriginAsync(Draft)));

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
                    ? await read(services, draft)
                    : null,
            [Topic.Drafts, .. topics],
            isFinal
        );
}
