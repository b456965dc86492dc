using Judge.App.Problems;
using Judge.App.Submissions;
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
internal sealed class IndexModel(SubmissionList list, ProblemList problems) : PageModel
{
    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    [FromQuery]
    public SubmissionFilter Filter { get; set; } = new();

    public IReadOnlyList<ProblemTitle> Problems { get; private set; } = [];

    /// <summary>Null when the filter was refused.</summary>
    public Paged<SubmissionRow>? Rows { get; private set; }

    public string? Error { get; private set; }

    private Paging Paging => Paging.Parse(PageNumber);

    public async Task OnGetAsync()
    {
        Problems = await problems.TitlesAsync();
        try
        {
            Rows = await list.ReadAsync(Filter, Paging);
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
        }
    }

    public LiveFragment OnGetLive() =>
        LiveFragment.Of<Paged<SubmissionRow>>(
            "_Rows",
            async services => await services.GetRequiredService<SubmissionList>().ReadAsync(Filter, Paging),
            [Topic.Results, Topic.Queue]
        ) with
        {
            // A filter may name a problem that the reader knows of and a visitor does not.
            IsShared = string.IsNullOrEmpty(Filter.Problem)
                ? visibility => visibility.SeesVisitorsListsAsync(LiveStream.Lifetime)
                : null,
        };
}
