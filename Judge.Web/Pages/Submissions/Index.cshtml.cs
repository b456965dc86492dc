using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Submissions;

[AllowAnonymous]
internal sealed class IndexModel(SubmissionList list) : PageModel
{
    public SubmissionFilter Filter => SubmissionFilter.Of(Request);

    /// <summary>Null when the filter was refused.</summary>
    public Paged<SubmissionRow>? Rows { get; private set; }

    public string? Error { get; private set; }

    private Paging Paging => Paging.Parse(Request.Query["page"]);

    public async Task OnGetAsync()
    {
        try
        {
            Rows = await list.ReadAsync(Filter, Paging);
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
        }
    }

    public IActionResult OnGetLive() =>
        LiveFragment.Of<Paged<SubmissionRow>>(
            "_Rows",
            async services => await services.GetRequiredService<SubmissionList>().ReadAsync(Filter, Paging),
            [Topic.Results, Topic.Queue]
        );
}
