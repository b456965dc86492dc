using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin;

/// <summary>The query selects the submissions, both for the list and for the form that rejudges them.</summary>
internal sealed class RejudgeModel(ManualRejudge rejudge, ProblemList problems) : PageModel
{
    [FromQuery]
    public long? Id { get; set; }

    /// <summary>Only those with a judge error.</summary>
    [FromQuery]
    public bool Faults { get; set; }

    [FromQuery]
    public SubmissionFilter Filter { get; set; } = new();

    public IReadOnlyList<ProblemTitle> Problems { get; private set; } = [];

    public bool ShowsFilter => Id is null && !Faults;

    public Paged<SubmissionRow>? Rows { get; private set; }

    public string? Error { get; private set; }

    // An id that failed to bind is null, which would widen a rejudge of one submission to all.
    private RejudgeSelection Selection =>
        ModelState.IsValid
            ? new(Filter, Id, Faults)
            : throw new BadInputException("The address is damaged. Choose the submissions again.");

    public async Task OnGetAsync([FromQuery] string? page)
    {
        Problems = ShowsFilter ? await problems.TitlesAsync() : [];
        try
        {
            Rows = await rejudge.ListAsync(Selection, Paging.Parse(page));
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
        }
    }

    public async Task<IActionResult> OnPostAsync(bool afresh)
    {
        var count = await rejudge.QueueAsync(Selection, afresh);
        this.Confirm($"Queued {count:N0} submission{(count == 1 ? "" : "s")} for a rejudge: {Selection.InWords()}.");
        return Redirect(Id is { } id ? $"/submissions/{id}" : "/admin");
    }
}
