using System.Linq.Expressions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Components;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin;

/// <summary>The address chooses the submissions, for the list and for the form under it alike.</summary>
internal sealed class RejudgeModel(SubmissionList list, OverviewReader overview, Rejudger rejudger) : PageModel
{
    [FromQuery]
    public long? Id { get; set; }

    /// <summary>Only those with a judge error.</summary>
    [FromQuery]
    public bool Faults { get; set; }

    public SubmissionFilter Filter => SubmissionFilter.Of(Request);

    public Paged<SubmissionRow>? Rows { get; private set; }

    public string? Error { get; private set; }

    private Expression<Func<Submission, bool>> Within
    {
        get
        {
            // A number that cannot be read must not widen one submission to all.
            var id = ModelState.IsValid
                ? Id
                : throw new BadInputException("The address is damaged. Choose the submissions again.");
            var faulty = overview.OpenFaults.Select(judging => judging.SubmissionId);
            return Faults
                ? submission => faulty.Contains(submission.Id)
                : submission => id == null || submission.Id == id;
        }
    }

    public async Task OnGetAsync()
    {
        try
        {
            Rows = await list.ReadAsync(Filter, Paging.Parse(Request.Query["page"]), new ListPart(Few: Within));
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
        }
    }

    public async Task<IActionResult> OnPostAsync(bool afresh)
    {
        var count = await rejudger.QueueAsync((await list.MatchingAsync(Filter)).Where(Within), afresh);
        var which =
            Id is not null ? $"number {Id}"
            : Faults ? "judge errors"
            : Filter.InWords();
        this.Confirm($"Queued {count:N0} submission{(count == 1 ? "" : "s")} for a rejudge: {which}.");
        return Redirect(Id is { } id ? $"/submissions/{id}" : "/admin");
    }
}
