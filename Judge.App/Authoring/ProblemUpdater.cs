using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Makes a whole new version of a problem its draft: one from its folder, or from an upgrade.</summary>
public sealed class ProblemUpdater(JudgeDb db, DraftEditor draftEditor, BuiltInUpdates updates)
{
    /// <summary>Whether one of the problem's revisions has this note.</summary>
    public Task<bool> HasRevisionAsync(string slug, string note) =>
        db.Revisions.AnyAsync(revision =>
            revision.Note == note && db.Problems.Any(row => row.Id == revision.ProblemId && row.Slug == slug)
        );

    /// <exception cref="BadInputException">
    /// The draft has unpublished edits from the editor, which would be lost.
    /// </exception>
    public async Task RequireNoEditsAsync(DraftState draft)
    {
        var since = db.DraftEdits.Where(edit =>
            edit.ProblemId == draft.Problem.Id && edit.Version > draft.Draft.SettledVersion
        );
        if (draft.HasChanges && await since.AnyAsync(edit => edit.AuthorId != null))
        {
            throw new BadInputException(
                $"The draft of '{draft.Problem.Slug}' has edits that this would replace. Publish or discard them first."
            );
        }
    }

    /// <param name="complete">It has passed all its checks, so no worker needs to make them again.</param>
    public Task<DraftState> ReplaceAsync(EditOrigin origin, ProblemDefinition complete, string words) =>
        draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            await RequireNoEditsAsync(draft);
            var saved = await draftEditor.EditAsync(origin, _ => complete, words);
            await draftEditor.FillAsync(saved, saved.Definition, Checks.Of(complete));
            return (await draftEditor.FindAsync(origin.ProblemId))!;
        });

    /// <summary>Puts the update that waits into the draft, where it can be previewed.</summary>
    public async Task TakeHeldAsync(EditOrigin origin, DraftState draft)
    {
        var held = await updates.FindAsync(draft.Problem.Slug)
            ?? throw new BadInputException("No update of this problem is waiting.");
        await ReplaceAsync(origin, held.Definition, "Took the version that came with the judge.");
    }
}
