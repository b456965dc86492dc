using Judge.App.Contests;
using Judge.App.Problems;
using Judge.App.Seeds;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Contests;

/// <summary>
/// The submissions of the viewer and their team to a scored problem, and their choice for its final ranking.
/// </summary>
[Authorize(Policy = Policies.SignedIn)]
[OpenInExam]
internal sealed class ProgressModel(DefinitionCache definitions, SubmissionList submissions, FinalRanking finals)
    : ContestPage
{
    [FromRoute]
    public string Problem { get; set; } = "";

    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    public ContestProblem Entry { get; private set; } = null!;

    public ProgressView Progress { get; private set; } = null!;

    public bool HasChosen { get; private set; }

    public async Task<IActionResult> OnGetAsync()
    {
        if (
            await FindAsync() is not { } entry
            || await definitions.OfAsync(entry.Problem) is not { Objective: not null } definition
        )
        {
            return NotFound();
        }

        var finalist =
            entry.Terms.FinalTests is not null && View.Participant is { IsVirtual: false } own ? own.Id : (int?)null;
        var rows = await submissions.ReadAsync(
            new SubmissionFilter(),
            Paging.Parse(PageNumber, $"{Paging.LargestSize}"),
            new ContestFilter(Problem, Mine: true).Within(View, Visibility.Viewer)
        );
        Entry = entry;
        HasChosen = finalist is not null && await finals.HasChosenAsync(finalist.Value, entry.ProblemId);
        Progress = new ProgressView(definition, rows)
        {
            Pick = finalist is null ? null : await finals.PickOfAsync(finalist.Value, entry.ProblemId),
            MayChoose = finalist is not null && View.IsCompeting,
        };
        return Page();
    }

    public async Task<IActionResult> OnPostAsync([FromForm] long? submission) =>
        await FindAsync() is not { } entry
            ? NotFound()
            : await ActAsync(
                () =>
                    ModelState.IsValid
                        ? finals.ChooseAsync(Visibility, entry, submission)
                        : throw new BadInputException("That is no submission. Reload the page."),
                submission is null
                    ? "The final ranking will judge your last submission."
                    : $"The final ranking will judge submission {submission}.",
                OnGetAsync
            );

    private async Task<ContestProblem?> FindAsync() =>
        (await ContestReader.ProblemsAsync(Visibility, View.Contest.Id)).Find(row => row.Problem.Slug == Problem);
}
