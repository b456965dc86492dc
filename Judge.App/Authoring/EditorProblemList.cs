using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <param name="Revision">The number of the current revision, or 0 if the problem was never published.</param>
public sealed record EditorProblemRow(Problem Problem, int Revision, bool HasChanges);

/// <summary>
/// Lists the problems that the viewer may edit: those with unpublished changes first, then the newest.
/// </summary>
public sealed class EditorProblemList(JudgeDb db, Visibility visibility)
{
    public async Task<Paged<EditorProblemRow>> ReadAsync(Paging paging)
    {
        var rows =
            from problem in visibility.EditableProblems.AsNoTracking()
            let hasChanges = db.Drafts.Any(draft => draft.ProblemId == problem.Id && draft.DefinitionJson != null)
            orderby hasChanges descending, problem.Id descending
            select new EditorProblemRow(problem, problem.Revision!.Number ?? 0, hasChanges);
        return paging.Of(
            await rows.Skip(paging.Skipped).Take(paging.PageSize).ToListAsync(),
            await visibility.EditableProblems.CountAsync()
        );
    }
}
