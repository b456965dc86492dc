using Judge.App.Permissions;
using Judge.Core.Problems;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

public sealed record OwnSubmission(long Id, DateTimeOffset SubmittedAt, ResultSummary Result, SubmissionMarks Marks);

/// <param name="Best">The best points, or null when there is no result.</param>
/// <param name="Recent">The newest first.</param>
public sealed record OwnResults(double? Best, IReadOnlyList<OwnSubmission> Recent);

/// <summary>What the viewer has submitted so far. A visitor gets empty answers.</summary>
public sealed class OwnSubmissions(Visibility visibility, ResultReader results)
{
    private const int RecentCount = 5;

    public async Task<OwnResults> OnProblemAsync(int problemId, ProblemDefinition definition)
    {
        if (visibility.Viewer.UserId is not { } userId)
        {
            return new OwnResults(null, []);
        }

        var points = await visibility.PointsAsync(problemId, definition);
        var scores = await visibility
            .Results.Where(row => row.UserId == userId && row.ProblemId == problemId)
            .Select(row => new { row.Judging!.Score, row.Judging.Objective })
            .Distinct()
            .ToListAsync();
        var recent = await visibility
            .Submissions.Where(row => row.UserId == userId && row.ProblemId == problemId)
            .OrderByDescending(row => row.Id)
            .Take(RecentCount)
            .Include(row => row.Participant)
            .AsNoTracking()
            .ToListAsync();
        var summaries = await results.SummariesAsync(visibility, [.. recent.Select(row => row.Id)]);
        return new OwnResults(
            scores.Max(row => (double?)points.Of(row.Score, row.Objective)),
            [
                .. recent.Select(row => new OwnSubmission(
                    row.Id,
                    row.SubmittedAt,
                    summaries[row.Id],
                    SubmissionMarks.Of(row)
                )),
            ]
        );
    }

    /// <summary>The language of the viewer's latest submission to any problem.</summary>
    public async Task<string?> LastLanguageAsync() =>
        visibility.Viewer.UserId is { } userId
            ? await visibility
                .Submissions.Where(row => row.UserId == userId)
                .OrderByDescending(row => row.Id)
                .Select(row => row.Language)
                .FirstOrDefaultAsync()
            : null;
}
