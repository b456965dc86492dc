using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Problems;

/// <param name="Revision">The number of the current one, or 0.</param>
internal sealed record ProblemRow(Problem Problem, int Revision, bool HasChanges);

internal sealed class IndexModel(JudgeDb db) : EditorPage
{
    public Paged<ProblemRow> Rows { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var paging = Paging.Parse(Request.Query["page"]);
        var rows =
            from problem in db.Problems.AsNoTracking()
            let hasChanges = db.Drafts.Any(draft => draft.ProblemId == problem.Id && draft.DefinitionJson != null)
            orderby hasChanges descending, problem.Id descending
            select new ProblemRow(problem, problem.Revision!.Number ?? 0, hasChanges);
        Rows = paging.Of(
            await rows.Skip(paging.Skipped).Take(paging.PageSize).ToListAsync(),
            await db.Problems.CountAsync()
        );
    }
}
