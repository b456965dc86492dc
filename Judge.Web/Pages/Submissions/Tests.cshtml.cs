using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Submissions;

/// <summary>All tests of one group of a submission, or those with one verdict.</summary>
[AllowAnonymous]
[OpenInExam]
internal sealed class TestsModel(SubmissionReader reader) : ResultPage
{
    public SubmissionView Submission { get; private set; } = null!;

    public GroupReport Group { get; private set; } = null!;

    /// <summary>Null for every test.</summary>
    public Verdict? Verdict { get; private set; }

    public Paged<TestReport> Tests { get; private set; } = null!;

    /// <param name="group">Its name. With none, the first group whose tests the viewer may know.</param>
    public async Task<IActionResult> OnGetAsync(
        string? group,
        string? verdict,
        [FromQuery(Name = "page")] string? pageNumber
    )
    {
        if (
            await reader.ReadAsync(Id) is not { } submission
            || submission.Report.Groups.FirstOrDefault(one => one.Tests.Count > 0 && (group ?? one.Name) == one.Name)
                is not { } found
        )
        {
            return NotFound();
        }

        (Submission, Group) = (submission, found);
        Verdict = verdict is null ? null : VerdictWords.Parse(verdict, [.. SubmissionFilter.Verdicts, Core.Verdict.SK]);
        var paging = Paging.Parse(pageNumber) with { PageSize = Bounds.TestsOnPage };
        Tests = paging.Slice([.. found.Tests.Where(test => Verdict is null || test.Verdict == Verdict)]);
        return Page();
    }
}
