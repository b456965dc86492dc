using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Problems;

[Authorize(Policy = Policies.SignedIn)]
internal sealed class ProgressModel(ProblemReader problems, SubmissionList submissions, Viewer viewer)
    : ProblemPage(problems)
{
    public ProgressView Progress { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync([FromQuery(Name = "page")] string? page)
    {
        if (Definition.Objective is null)
        {
            return NotFound();
        }

        await LoadHelpAsync();
        var own = new ListScope(Problem: Problem.Slug, Selective: row => row.UserId == viewer.UserId);
        Progress = new ProgressView(
            Definition,
            await submissions.ReadAsync(new SubmissionFilter(), Paging.Parse(page, $"{Paging.LargestSize}"), own)
        );
        return Page();
    }
}
