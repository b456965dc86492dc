using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Pages.Problems;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Contests;

[OpenTo(Audience.Anyone)]
internal sealed class ProblemModel(
    Visibility visibility,
    DefinitionCache definitions,
    Admission admission,
    SubmissionList submissions
) : ContestPage
{
    /// <summary>The contest's problems that the reader may open.</summary>
    public List<ContestProblem> Entries { get; private set; } = [];

    public ContestProblem Entry { get; private set; } = null!;

    public StatementView Statement { get; private set; } = null!;

    /// <summary>The latest of the reader and their team.</summary>
    public Paged<SubmissionRow> Own { get; private set; } = null!;

    /// <summary>How many count against the cap.</summary>
    public int Used { get; private set; }

    public async Task<IActionResult> OnGetAsync([FromRoute] string problem)
    {
        var readable = visibility.Problems;
        Entries = await visibility
            .ContestProblems.AsNoTracking()
            .Include(row => row.Problem)
            .Where(row => row.ContestId == View.Contest.Id && readable.Any(open => open.Id == row.ProblemId))
            .OrderBy(row => row.Position)
            .ToListAsync();
        if (Entries.Find(row => row.Problem.Slug == problem) is not { } entry)
        {
            return NotFound();
        }

        Entry = entry;
        Statement = new StatementView(problem, await definitions.OfAsync(entry.Problem), Request.Query["lang"]);
        Own = await submissions.ReadAsync(
            new SubmissionFilter(),
            new Paging(1, 5),
            new ContestFilter(problem, Mine: true).Within(View, visibility.Viewer)
        );
        Used = View.Participant is { } participant
            ? await admission.CountUsedAsync(participant.Id, entry.ProblemId)
            : 0;
        return Page();
    }
}
