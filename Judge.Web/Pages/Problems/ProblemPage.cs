using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// A page about the problem in its route. No handler runs for a problem that the viewer may not read.
/// </summary>
internal abstract class ProblemPage(Visibility visibility, DefinitionCache definitions) : PageModel
{
    public Problem Problem { get; private set; } = null!;

    public ProblemDefinition Definition { get; private set; } = null!;

    public StatementView Statement => new(Problem.Slug, Definition, Request.Query["lang"]);

    protected Visibility Visibility => visibility;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var slug = RouteData.Values["slug"] as string;
        if (await visibility.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is not { } problem)
        {
            context.Result = NotFound();
            return;
        }

        (Problem, Definition) = (problem, await definitions.OfAsync(problem));
        await next();
    }

    /// <summary>False while a contest keeps help on this problem from the viewer.</summary>
    public Task<bool> MayHaveHelpAsync() => visibility.Editorials.AnyAsync(problem => problem.Id == Problem.Id);
}
