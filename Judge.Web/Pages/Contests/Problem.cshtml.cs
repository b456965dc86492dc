using Judge.App.Contests;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Exams;
using Judge.Web.Live;
using Judge.Web.Pages.Problems;
using Judge.Web.Pages.Tryouts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

[AllowAnonymous]
[OpenInExam]
internal sealed class ProblemModel(
    DefinitionCache definitions,
    Admission admission,
    SubmissionList submissions,
    EditorLoader editors
) : ContestPage
{
    /// <summary>The trial run that the page's stream follows.</summary>
    [FromQuery]
    public long Run { get; set; }

    /// <summary>The contest's problems that the viewer may open.</summary>
    public List<ContestProblem> Entries { get; private set; } = [];

    public ContestProblem Entry { get; private set; } = null!;

    public StatementView Statement { get; private set; } = null!;

    public EditorView Editor { get; private set; } = null!;

    /// <summary>The latest submissions of the viewer and their team.</summary>
    public Paged<SubmissionRow> Own { get; private set; } = null!;

    /// <summary>How many of the participant's submissions count against the cap.</summary>
    public int Used { get; private set; }

    /// <summary>Whether the viewer's exam is paused. The page then shows nothing else until it goes on.</summary>
    public bool IsPaused => Visibility.Viewer.Exam is { IsPaused: true };

    public async Task<IActionResult> OnGetAsync(
        [FromRoute] string problem,
        [FromQuery] string? lang,
        [FromQuery] ReopenQuery reopen
    )
    {
        if (IsPaused)
        {
            return Page();
        }

        Entries = await ContestReader.ProblemsAsync(Visibility, View.Contest.Id);

        // A pupil whose time is up, or has not begun, learns why from the exam's page.
        if (
            View.IsOutsideExamTime(Visibility.Viewer)
            || (Entries.Count == 0 && View is { Contest.IsExam: true, Participant: not null })
        )
        {
            return LocalRedirect(View.Url);
        }

        if (Entries.Find(row => row.Problem.Slug == problem) is not { } entry)
        {
            return NotFound();
        }

        HttpContext.TellInvigilator($"Opened problem {entry.Label}");
        Entry = entry;
        Statement = new StatementView(problem, await definitions.OfAsync(entry.Problem), lang);
        Editor = await editors.LoadAsync(new EditorView(problem, View.Contest.Slug), Statement.Definition, reopen);
        Own = await submissions.ReadAsync(
            new SubmissionFilter(),
            new Paging(1, 5),
            new ContestFilter(problem, Mine: true).Within(View, Visibility.Viewer)
        );
        Used = View.Participant is { } participant
            ? await admission.CountUsedAsync(participant.Id, entry.ProblemId)
            : 0;
        return Page();
    }

    public LiveFragment OnGetRun() => LiveRun.Of(Run);
}
