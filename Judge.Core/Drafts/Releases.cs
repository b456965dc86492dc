using Judge.Core.Data;
using Judge.Core.Problems;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Drafts;

/// <summary>The turning points of a problem's life in the editor. Each is all or nothing.</summary>
public sealed class Releases(
    JudgeDb db,
    Drafting drafting,
    Previews previews,
    Publisher publisher,
    Definitions definitions,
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
            (await drafting.NoteAsync(new DraftTicket(problem.Id, 0, authorId), words)).DefinitionJson =
                definition.ToJson();
            await db.SaveChangesAsync();
            return await drafting.StartDueAsync(problem.Id);
        });
        changes.Announce(Draft.Topic);
        return draft;
    }

    /// <summary>
    /// Makes the draft a revision. The finished results of its preview count at once, and every other submission that
    /// it may affect is rejudged.
    /// </summary>
    /// <param name="asPreviewed">Refuse unless the draft judges exactly as its preview did.</param>
    /// <param name="show">Whether to make the problem public with it.</param>
    /// <returns>The revision's number.</returns>
    public async Task<int> PublishAsync(DraftTicket ticket, string note, bool asPreviewed = false, bool show = false)
    {
        var number = await drafting.WithTicketAsync(ticket, async draft =>
        {
            Previews.RequireReady(draft);
            var preview = await previews.FindAsync(draft);
            if (asPreviewed && preview is null)
            {
                throw new BadInputException("There is no preview of the draft as it is now. Preview it again.");
            }

            var problem = await db.Problems.SingleAsync(row => row.Id == ticket.ProblemId);
            var revision = await publisher.PublishAsync(problem, draft.Definition, ticket.AuthorId, note);
            if (preview is { } previewId)
            {
                await previews.PromoteAsync(previewId, revision.Id);
            }

            var settled = await SettleAsync(ticket, $"Published revision {revision.Number}.", newRevisions: 1);
            await db
                .DraftEdits.Where(edit =>
                    edit.ProblemId == ticket.ProblemId && edit.Version > settled && edit.Version <= ticket.Version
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
    public Task DiscardAsync(DraftTicket ticket) =>
        drafting.WithTicketAsync(ticket, async draft =>
            draft.Published is null
                ? await db.Problems.Where(problem => problem.Id == ticket.ProblemId).ExecuteDeleteAsync()
                : await SettleAsync(ticket, "Discarded the draft.", newRevisions: 0)
        );

    /// <summary>Makes an earlier revision the draft, to be previewed and published as any other.</summary>
    public Task RestoreAsync(DraftTicket ticket, int number) => drafting.WithTicketAsync(ticket, async draft =>
        {
            var id = await db
                .Revisions.Where(row => row.ProblemId == ticket.ProblemId && row.Number == number)
                .Select(row => (int?)row.Id)
                .SingleOrDefaultAsync();
            var earlier = await definitions.OfRevisionAsync(
                id ?? throw new BadInputException($"'{draft.Problem.Slug}' has no revision {number}.")
            );
            return await drafting.EditAsync(ticket, _ => earlier, $"Restored revision {number}.");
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
    private async Task<int> SettleAsync(DraftTicket ticket, string words, int newRevisions)
    {
        await previews.DiscardAsync(ticket.ProblemId);
        var row = await drafting.NoteAsync(ticket, words, newRevisions);
        var settled = row.SettledVersion;
        (row.DefinitionJson, row.Passed, row.SettledVersion) = (null, "", ticket.Version + 1 + newRevisions);
        await db.SaveChangesAsync();
        await db
            .DraftJobs.Where(job => job.ProblemId == ticket.ProblemId && job.Kind == DraftJobKind.Completion)
            .ExecuteDeleteAsync();
        return settled;
    }
}
