using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>The turning points of a problem's life in the editor. Each is all or nothing.</summary>
public sealed class DraftPublisher(
    JudgeDb db,
    DraftEditor draftEditor,
    Previews previews,
    Publisher publisher,
    DefinitionCache definitions,
    ChangeFeed changes
)
{
    /// <summary>The editor's own address for a new problem.</summary>
    private const string ReservedSlug = "new";

    public async Task RequireFreeAsync(string slug)
    {
        if (!DefinitionRules.IsSlug(slug))
        {
            throw new BadInputException($"'{slug}' cannot be a slug. {DefinitionRules.SlugRule}");
        }

        if (slug == ReservedSlug || await db.Problems.AnyAsync(problem => problem.Slug == slug))
        {
            throw new BadInputException($"The slug '{slug}' is taken. Choose another.");
        }
    }

    /// <summary>A new problem, hidden and with no revision.</summary>
    public async Task<DraftState> CreateAsync(string slug, ProblemDefinition definition, int authorId, string words)
    {
        var draft = await db.InTransactionAsync(async () =>
        {
            await RequireFreeAsync(slug);
            var problem = db.Problems.Add(new Problem { Slug = slug, Title = definition.Title }).Entity;
            await db.SaveChangesAsync();
            (await draftEditor.NoteAsync(new EditOrigin(problem.Id, 0, authorId), words)).DefinitionJson =
                definition.ToJson();
            await db.SaveChangesAsync();
            return await draftEditor.StartDueAsync(problem.Id);
        });
        changes.Announce(Topic.Drafts);
        return draft;
    }

    /// <summary>
    /// Makes the draft a revision. The finished results of its preview count at once, and every other submission that
    /// it may affect is rejudged.
    /// </summary>
    /// <param name="asPreviewed">Refuse unless the draft judges exactly as its preview did.</param>
    /// <param name="show">Whether to make the problem public with it.</param>
    /// <returns>The revision's number.</returns>
    public async Task<int> PublishAsync(EditOrigin origin, string note, bool asPreviewed = false, bool show = false)
    {
        var number = await draftEditor.IfUnchangedAsync(origin, async draft =>
        {
            Previews.RequireReady(draft);
            var preview = await previews.FindAsync(draft);
            if (asPreviewed && preview is null)
            {
                throw new BadInputException("There is no preview of the draft as it is now. Preview it again.");
            }

            var problem = await db.Problems.SingleAsync(row => row.Id == origin.ProblemId);
            var revision = await publisher.PublishAsync(problem, draft.Definition, origin.AuthorId, note);
            if (preview is { } previewId)
            {
                await previews.PromoteAsync(previewId, revision.Id);
            }

            var settled = await SettleAsync(origin, $"Published revision {revision.Number}.", newRevisions: 1);
            await db
                .DraftEdits.Where(edit =>
                    edit.ProblemId == origin.ProblemId && edit.Version > settled && edit.Version <= origin.Version
                )
                .ExecuteUpdateAsync(set => set.SetProperty(edit => edit.RevisionNumber, revision.Number));
            if (show)
            {
                await SetPublicAsync(draft.Problem, true);
            }

            return revision.Number!.Value;
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return number;
    }

    /// <summary>Drops the edits and their preview. A problem that was never published goes with them.</summary>
    public Task DiscardAsync(EditOrigin origin) =>
        draftEditor.IfUnchangedAsync(origin, async draft =>
            draft.Published is null
                ? await db.Problems.Where(problem => problem.Id == origin.ProblemId).ExecuteDeleteAsync()
                : await SettleAsync(origin, "Discarded the draft.", newRevisions: 0)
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

    /// <summary>Takes effect at once: it is no part of a revision.</summary>
    public async Task SetPublicAsync(Problem problem, bool isPublic)
    {
        await db
            .Problems.Where(row => row.Id == problem.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPublic, isPublic));
        changes.Announce(Topic.Results);
    }

    /// <returns>The version after which the edits that end here were made.</returns>
    private async Task<int> SettleAsync(EditOrigin origin, string words, int newRevisions)
    {
        await previews.DiscardAsync(origin.ProblemId);
        var row = await draftEditor.NoteAsync(origin, words, newRevisions);
        var settled = row.SettledVersion;
        (row.DefinitionJson, row.Passed, row.SettledVersion) = (null, "", origin.Version + 1 + newRevisions);
        await db.SaveChangesAsync();
        await db
            .DraftJobs.Where(job => job.ProblemId == origin.ProblemId && job.Kind == DraftJobKind.Completion)
            .ExecuteDeleteAsync();
        return settled;
    }
}
