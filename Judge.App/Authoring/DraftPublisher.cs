using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Publishes, discards and restores drafts. Each of these is one transaction.</summary>
public sealed class DraftPublisher(
    JudgeDb db,
    DraftEditor draftEditor,
    Previews previews,
    Publisher publisher,
    ProblemAccess access,
    BuiltInUpdates updates,
    DefinitionCache definitions,
    ChangeFeed changes
)
{
    /// <inheritdoc cref="Previews.ReadAsync"/>
    public async Task<PublishReview> ReviewAsync(DraftState draft, Paging paging, Visibility? reader = null) =>
        new(draft, await previews.ReadAsync(draft, reader), await previews.CountRejudgesAsync(draft), paging);

    /// <summary>
    /// Makes the draft a revision. The finished results of its preview count at once, and every other submission that
    /// it may affect is rejudged.
    /// </summary>
    /// <param name="note">For the history. A long one is cut short.</param>
    /// <param name="asPreviewed">Refuse unless the draft judges exactly as its preview did.</param>
    /// <param name="show">Whether to make the problem public with it.</param>
    /// <returns>The revision's number.</returns>
    public async Task<int> PublishAsync(EditOrigin origin, string note, bool asPreviewed = false, bool show = false)
    {
        note = note.Head(Bounds.RevisionNote);
        var number = await draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            Previews.RequireReady(draft);
            var preview = await previews.FindAsync(draft);
            if (asPreviewed && preview is null)
            {
                throw new BadInputException("There is no preview of the draft as it is now. Preview it again.");
            }

            var problem = await db.Problems.SingleAsync(row => row.Id == origin.ProblemId);

            // A revision with no author goes on getting upgrades. Its edits still say who asked for it.
            var isUpdate = (await updates.FindAsync(problem.Slug))?.Definition.ToJson() == draft.Definition.ToJson();
            var revision = await publisher.PublishAsync(
                problem,
                draft.Definition,
                isUpdate ? null : origin.AuthorId,
                isUpdate && note == "" ? BuiltInUpdates.Note : note
            );
            if (preview is { } previewId)
            {
                await previews.PromoteAsync(previewId, revision.Id);
            }

            var lastCleared = await ClearDraftAsync(origin, $"Published revision {revision.Number}.", newRevisions: 1);
            await db
                .DraftEdits.Where(edit =>
                    edit.ProblemId == origin.ProblemId && edit.Version > lastCleared && edit.Version <= origin.Version
                )
                .ExecuteUpdateAsync(set => set.SetProperty(edit => edit.RevisionNumber, revision.Number));
            if (show)
            {
                await access.MakePublicAsync(draft.Problem.Id);
            }

            return revision.Number!.Value;
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return number;
    }

    /// <summary>Drops the unpublished edits and their preview. A problem that was never published is deleted.</summary>
    public Task DiscardAsync(EditOrigin origin) =>
        draftEditor.IfUnchangedAsync(origin, async draft =>
            draft.Published is null
                ? await db.Problems.Where(problem => problem.Id == origin.ProblemId).ExecuteDeleteAsync()
                : await ClearDraftAsync(origin, "Discarded the draft.", newRevisions: 0)
        );

    /// <summary>Makes an earlier revision the draft, to be previewed and published as any other.</summary>
    public Task RestoreAsync(EditOrigin origin, int number) => draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            var id = await db
                .Revisions.Where(row => row.ProblemId == origin.ProblemId && row.Number == number)
                .Select(row => (int?)row.Id)
                .SingleOrDefaultAsync();
            var earlier = await definitions.OfRevisionAsync(
                id ?? throw new BadInputException($"'{draft.Problem.Slug}' has no revision {number}.")
            );
            return await draftEditor.EditAsync(origin, _ => earlier, $"Restored revision {number}.");
        });

    /// <summary>Empties the draft after it is published or discarded.</summary>
    /// <returns>The version at which it was last emptied. The edits since then are those that it held.</returns>
    private async Task<int> ClearDraftAsync(EditOrigin origin, string words, int newRevisions)
    {
        await previews.DiscardAsync(origin.ProblemId);
        var row = await draftEditor.LogSaveAsync(origin, words, newRevisions);
        var settled = row.SettledVersion;
        (row.DefinitionJson, row.Passed, row.SettledVersion) = (null, "", origin.Version + 1 + newRevisions);
        await db.SaveChangesAsync();
        await db
            .GeneralJobs.Where(job => job.ProblemId == origin.ProblemId && job.Kind == JobKinds.DraftCompletion)
            .ExecuteDeleteAsync();
        return settled;
    }
}
