using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>
/// Reads and saves drafts. Every save checks its form's version under the write lock, so no save overwrites another
/// that its author has not seen.
/// </summary>
public sealed class DraftEditor(
    JudgeDb db,
    DefinitionCache definitions,
    DraftJobs jobs,
    ChangeFeed changes,
    TimeProvider clock
)
{
    private const int MostEditsNamed = 5;

    public async Task<DraftState?> FindAsync(string? slug) =>
        await ReadAsync(db.Problems.Where(problem => problem.Slug == slug));

    public async Task<DraftState?> FindAsync(int problemId) =>
        await ReadAsync(db.Problems.Where(problem => problem.Id == problemId));

    /// <summary>Applies an edit, and has a worker complete the result if it needs that.</summary>
    /// <param name="words">What the history says of the edit. By default it lists the changes.</param>
    /// <exception cref="BadInputException">The form is stale, or the edit refuses.</exception>
    public Task<DraftState> EditAsync(
        EditOrigin origin,
        Func<ProblemDefinition, ProblemDefinition> edit,
        string? words = null
    ) => IfUnchangedAsync(origin, async draft =>
        {
            var edited = edit(draft.Definition).ReadyToSave(draft.Definition, draft.Published);
            var json = edited.ToJson();
            if (json == draft.Definition.ToJson())
            {
                return draft;
            }

            Allowance.Current?.Take(json.Length - (draft.Draft.DefinitionJson?.Length ?? 0));
            var row = await LogSaveAsync(origin, words ?? string.Join(" ", Changes.Between(draft.Definition, edited)));
            row.DefinitionJson = json == draft.Published?.ToJson() ? null : json;
            await db.SaveChangesAsync();
            await db
                .Problems.Where(problem => problem.Id == origin.ProblemId && problem.RevisionId == null)
                .ExecuteUpdateAsync(set => set.SetProperty(problem => problem.Title, edited.Title));
            return await StartCompletionIfNeededAsync(origin.ProblemId);
        });

    /// <summary>
    /// Stores a job's results, unless the draft has changed since the job read it. The results only fill gaps, so the
    /// version stays the same and no open form becomes stale.
    /// </summary>
    /// <param name="from">The draft that the job worked on.</param>
    /// <param name="passed">The names of the <see cref="Checks"/> that the job saw pass.</param>
    public async Task FillAsync(DraftState from, ProblemDefinition filled, IEnumerable<string> passed)
    {
        var (json, checks) = (filled.ToJson(), string.Concat(passed.Select(check => $" {check}")));
        json = json == from.Published?.ToJson() ? null : json;
        await db
            .Drafts.Where(row =>
                row.ProblemId == from.Problem.Id
                && row.Saves == from.Draft.Saves
                && row.Passed == from.Draft.Passed
                && row.DefinitionJson == from.Draft.DefinitionJson
            )
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.DefinitionJson, json)
                    .SetProperty(row => row.Passed, row => row.Passed + checks)
            );
    }

    /// <summary>Does work in one transaction, provided that the draft is still at the origin's version.</summary>
    public async Task<T> IfUnchangedAsync<T>(EditOrigin origin, Func<DraftState, Task<T>> work)
    {
        var result = await db.InTransactionAsync(async () =>
        {
            var draft = await FindAsync(origin.ProblemId)
                ?? throw new BadInputException("The problem has been deleted.");
            return draft.Version == origin.Version ? await work(draft) : throw await StaleAsync(origin);
        });
        changes.Announce(Topic.Drafts);
        return result;
    }

    internal async Task<DraftState> StartCompletionIfNeededAsync(int problemId)
    {
        var draft = (await FindAsync(problemId))!;
        if (!draft.IsIncomplete)
        {
            return draft;
        }

        await jobs.StartAsync(draft, DraftJobKind.Completion);
        return (await FindAsync(problemId))!;
    }

    /// <summary>Counts one save and logs it. The caller saves the changes.</summary>
    /// <param name="newRevisions">How many revisions the save adds, since each also raises the version by one.</param>
    internal async Task<Draft> LogSaveAsync(EditOrigin origin, string words, int newRevisions = 0)
    {
        // A job may have filled the row since this context last saw it.
        db.ChangeTracker.Clear();
        var row = await db.Drafts.FindAsync(origin.ProblemId)
            ?? db.Drafts.Add(new Draft { ProblemId = origin.ProblemId }).Entity;
        row.Saves++;
        db.DraftEdits.Add(
            new DraftEdit
            {
                ProblemId = origin.ProblemId,
                Version = origin.Version + 1 + newRevisions,
                AuthorId = origin.AuthorId,
                Words = words,
                At = clock.GetUtcNow(),
            }
        );
        return row;
    }

    private async Task<DraftState?> ReadAsync(IQueryable<Problem> wanted)
    {
        var found = await wanted
            .AsNoTracking()
            .Select(problem => new
            {
                Problem = problem,
                problem.Revision!.Number,
                Draft = db.Drafts.FirstOrDefault(row => row.ProblemId == problem.Id),
            })
            .SingleOrDefaultAsync();
        if (found is null)
        {
            return null;
        }

        var published = found.Problem.RevisionId is { } revisionId
            ? await definitions.OfRevisionAsync(revisionId)
            : null;
        var itsJobs = await jobs.OfAsync(found.Problem.Id);
        return new DraftState(found.Problem, found.Draft ?? new Draft(), found.Number ?? 0, published, itsJobs);
    }

    private async Task<BadInputException> StaleAsync(EditOrigin origin)
    {
        var since = await db
            .DraftEdits.Where(edit => edit.ProblemId == origin.ProblemId && edit.Version > origin.Version)
            .OrderBy(edit => edit.Id)
            .Select(edit => (edit.Author!.UserName ?? "The command line") + ": " + edit.Words)
            .ToListAsync();
        var more = since.Count > MostEditsNamed ? [$"And {since.Count - MostEditsNamed} more."] : Array.Empty<string>();
        return new BadInputException(
            string.Join(
                "\n",
                [
                    "Nothing was done, because the problem changed after you opened this page.",
                    .. since.Take(MostEditsNamed),
                    .. more,
                    "What you typed is still here. "
                        + "Send it again to put it on top of those changes, or open the page afresh.",
                ]
            )
        );
    }
}
