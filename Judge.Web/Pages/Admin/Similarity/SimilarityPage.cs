using Judge.App.Similarity;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Similarity;

/// <summary>
/// A page about the homework, contest or problem in its route. A teacher who may have no report on it gets 404.
/// </summary>
[Authorize(Policy = Policies.CreateClasses)]
internal abstract class SimilarityPage(SimilarityReports reports) : PageModel
{
    public SimilarityScope Scope { get; private set; } = null!;

    public string ReportUrl =>
        Scope.Homework is { } homework ? $"/admin/homework/{homework.Id}/similarity"
        : ContestSlug is { } slug ? $"/admin/contests/{slug}/similarity"
        : $"/admin/similarity/{ProblemSlug}";

    public string? ProblemSlug => (string?)RouteData.Values["problem"];

    protected string? ContestSlug => (string?)RouteData.Values["slug"];

    protected SimilarityReports Reports => reports;

    /// <summary>Each page declares its route for a problem, and gets those for homework and contests here.</summary>
    public static void AddRoutes(RazorPagesOptions pages)
    {
        foreach (var start in new[] { "/admin/homework/{id:int}", "/admin/contests/{slug}" })
        {
            pages.Conventions.AddPageRoute("/Admin/Similarity/Report", $"{start}/similarity");
            pages.Conventions.AddPageRoute("/Admin/Similarity/Pair", $"{start}/similarity/pair");
        }
    }

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var scope =
            ProblemSlug is { } problem ? await reports.OfProblemAsync(problem)
            : ContestSlug is { } contest ? await reports.OfContestAsync(contest)
            : await reports.FindAsync(new(HomeworkId: int.Parse($"{RouteData.Values["id"]}")));

        // Without a handler, the framework would render the page with nothing loaded.
        if (context.HandlerMethod is null || scope is null)
        {
            context.Result = NotFound();
            return;
        }

        Scope = scope;
        await LoadAsync();
        await next();
    }

    /// <summary>Reads what else all of the page's handlers need.</summary>
    protected virtual Task LoadAsync() => Task.CompletedTask;
}
