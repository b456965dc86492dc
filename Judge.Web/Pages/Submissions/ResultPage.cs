using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Web.Live;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Submissions;

/// <summary>
/// A page about a submission. If that was made in a contest, the page has the contest's live banner, and keeps its
/// address outside the contest.
/// </summary>
internal abstract class ResultPage : PageModel
{
    /// <summary>Null for a practice submission.</summary>
    public ContestView? Contest { get; private set; }

    [FromRoute]
    public long Id { get; set; }

    /// <summary>The submission whose contest the page is in.</summary>
    protected virtual long SubmissionId => Id;

    private Visibility Visibility => HttpContext.RequestServices.GetRequiredService<Visibility>();

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var reader = HttpContext.RequestServices.GetRequiredService<ContestReader>();
        Contest = await reader.OfSubmissionAsync(Visibility, SubmissionId);
        await next();
    }

    public LiveFragment OnGetBanner() => LiveBanner.Of(Contest, Visibility.Viewer);
}
