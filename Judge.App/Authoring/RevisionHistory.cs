using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <param name="Author">Null for a revision that an import or an upgrade published.</param>
/// <param name="Previous">The definition of the revision before it, or null for the first.</param>
/// <param name="Edits">The saves in the editor that went into it.</param>
public sealed record PastRevision(
    int Number,
    string? Author,
    DateTimeOffset At,
    string Note,
    ProblemDefinition Definition,
    ProblemDefinition? Previous,
    IReadOnlyList<DraftEdit> Edits
);

/// <summary>Reads who changed what in a problem.</summary>
public sealed class RevisionHistory(JudgeDb db, DefinitionCache definitions)
{
    /// <summary>The saves since the draft was last published or discarded, oldest first.</summary>
    public async Task<IReadOnlyList<DraftEdit>> UnpublishedEditsAsync(int problemId) =>
        await EditsOf(problemId)
            .Where(edit => db.Drafts.Any(draft => draft.ProblemId == problemId && edit.Version > draft.SettledVersion))
            .ToListAsync();

    /// <summary>The published revisions, newest first.</summary>
    public async Task<Paged<PastRevision>> RevisionsAsync(DraftState draft, Paging paging)
    {
        var problemId = draft.Problem.Id;

        // The last revision on the page is compared with the one before it, so one more row is read.
        var rows = await db
            .Revisions.Where(row => row.ProblemId == problemId && row.Number != null)
            .OrderByDescending(row => row.Number)
            .Skip(paging.Skipped)
            .Take(paging.PageSize + 1)
            .Select(row => new
            {
                row.Id,
                Number = row.Number!.Value,
                row.Author!.UserName,
                row.CreatedAt,
                row.Note,
            })
            .ToListAsync();
        List<PastRevision> revisions = [];
        foreach (var (index, row) in rows.Take(paging.PageSize).Index())
        {
            var definition = await definitions.OfRevisionAsync(row.Id);
            var previous = index + 1 < rows.Count ? await definitions.OfRevisionAsync(rows[index + 1].Id) : null;
            var edits = await EditsOf(problemId).Where(edit => edit.RevisionNumber == row.Number).ToListAsync();
            revisions.Add(
                new PastRevision(row.Number, row.UserName, row.CreatedAt, row.Note, definition, previous, edits)
            );
        }

        return paging.Of(revisions, draft.RevisionNumber);
    }

    /// <summary>The newest published revision that meets a condition, or null if none does.</summary>
    public async Task<ProblemDefinition?> LatestAsync(int problemId, Func<ProblemDefinition, bool> condition)
    {
        var ids = await db
            .Revisions.Where(row => row.ProblemId == problemId && row.Number != null)
            .OrderByDescending(row => row.Number)
            .Select(row => row.Id)
            .ToListAsync();
        foreach (var id in ids)
        {
            if (await definitions.OfRevisionAsync(id) is var definition && condition(definition))
            {
                return definition;
            }
        }

        return null;
    }

    private IQueryable<DraftEdit> EditsOf(int problemId) =>
        db
            .DraftEdits.AsNoTracking()
            .Include(edit => edit.Author)
            .Where(edit => edit.ProblemId == problemId)
            .OrderBy(edit => edit.Id);
}
