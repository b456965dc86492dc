using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// A page about the problem in its route. No handler runs for a problem that the viewer may not read.
/// </summary>
internal abstract class ProblemPage(ProblemReader problems) : PageModel
{
    [FromRoute]
    public string Slug { get; set; } = "";

    [FromQuery(Name = "lang")]
    public string? StatementLanguage { get; set; }

    public Problem Problem { get; private set; } = null!;

    public ProblemDefinition Definition { get; private set; } = null!;

    /// <summary>Whether the editorial and the tags may be shown. False until <see cref="LoadHelpAsync"/> ran.</summary>
    public bool MayHaveHelp { get; private set; }

    public StatementView Statement => new(Problem.Slug, Definition, StatementLanguage);

    protected ProblemReader Problems => problems;

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        if (await problems.FindAsync(Slug) is not { } found)
        {
            context.Result = NotFound();
            return;
        }

        (Problem, Definition) = found;
        await next();
    }

    /// <summary>
    /// Sets and returns <see cref="MayHaveHelp"/>. It costs a query, which most downloads do not need.
    /// </summary>
    protected async Task<bool> LoadHelpAsync() => MayHaveHelp = await problems.MayHaveHelpAsync(Problem.Id);
}
