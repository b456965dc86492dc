using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Submissions;

/// <summary>All groups of a submission that has more than its own page shows.</summary>
[AllowAnonymous]
[OpenInExam]
internal sealed class GroupsModel(SubmissionReader reader) : ResultPage
{
    public SubmissionView Submission { get; private set; } = null!;

    public Paged<(int Index, GroupReport Item)> Groups { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync([FromQuery(Name = "page")] string? pageNumber)
    {
        if (await reader.ReadAsync(Id) is not { } submission)
        {
            return NotFound();
        }

        Submission = submission;
        Groups = (Paging.Parse(pageNumber) with { PageSize = Bounds.GroupsOnPage }).Slice([
            .. submission.Report.Groups.Index(),
        ]);
        return Page();
    }
}
