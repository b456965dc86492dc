using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Problems;

[AllowAnonymous]
internal sealed class DetailsModel(
    Visibility visibility,
    DefinitionCache definitions,
    BlobStore blobs,
    ResultReader results
) : ProblemPage(visibility, definitions)
{
    private const int RecentCount = 5;

    public TestProgress Readiness { get; private set; } = null!;

    public double? Best { get; private set; }

    public List<OwnSubmission> Recent { get; private set; } = [];

    /// <summary>The slug of the contest that is the viewer's only way to submit to this problem, if one is.</summary>
    public string? Contest { get; private set; }

    public async Task OnGetAsync()
    {
        Readiness = TestProgress.Of([Definition], blobs);
        var isPractice = await Visibility.PracticeProblems.AnyAsync(problem => problem.Id == Problem.Id);
        Contest = await ContestAmongAsync(Visibility.Competing)
            ?? (isPractice ? null : await ContestAmongAsync(Visibility.ContestProblems));
        if (Visibility.Viewer.UserId is not { } userId)
        {
            return;
        }

        var points = await Visibility.PointsAsync(Problem.Id, Definition);
        var scores = await Visibility
            .Results.Where(row => row.UserId == userId && row.ProblemId == Problem.Id)
            .Select(row => new { row.Judging!.Score, row.Judging.Objective })
            .Distinct()
            .ToListAsync();
        var recent = await Visibility
            .Submissions.Where(row => row.UserId == userId && row.ProblemId == Problem.Id)
            .OrderByDescending(row => row.Id)
            .Take(RecentCount)
            .Select(row => new { row.Id, row.SubmittedAt })
            .ToListAsync();
        var summaries = await results.SummariesAsync(Visibility, [.. recent.Select(row => row.Id)]);
        Best = scores.Max(row => (double?)points.Of(row.Score, row.Objective));
        Recent = [.. recent.Select(row => new OwnSubmission(row.Id, row.SubmittedAt, summaries[row.Id]))];
    }

    public IActionResult OnGetLive() =>
        TestProgress.Live(visible => visible.Problems.Where(problem => problem.Id == Problem.Id));

    private Task<string?> ContestAmongAsync(IQueryable<ContestProblem> entries) =>
        entries
            .Where(entry => entry.ProblemId == Problem.Id)
            .OrderByDescending(entry => entry.Contest.ClosesAt)
            .Select(entry => entry.Contest.Slug)
            .FirstOrDefaultAsync();

    internal sealed record OwnSubmission(long Id, DateTimeOffset SubmittedAt, ResultSummary Result);
}
