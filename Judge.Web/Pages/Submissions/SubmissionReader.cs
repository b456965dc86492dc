using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Pages.Tryouts;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Submissions;

/// <summary>All that one viewer may know of a submission, but its source.</summary>
/// <param name="Problem">
/// The revision that it was judged against. It holds hidden tests: take from it only what the statement shows.
/// </param>
internal sealed record SubmissionView(
    SubmissionRow Row,
    GradeReport Report,
    ProblemDefinition Problem,
    Disclosure Disclosure
)
{
    /// <summary>While it is queued. 1 is next.</summary>
    public int? PlaceInQueue { get; init; }

    /// <summary>While it waits for its problem's tests to be generated.</summary>
    public TestReadiness? Readiness { get; init; }

    /// <summary>The raw value that earns full points, where points are relative.</summary>
    public double? Record { get; init; }

    /// <summary>The newest first. Empty for anyone but the author and admins.</summary>
    public IReadOnlyList<PastJudging> History { get; init; } = [];

    /// <summary>On its page, where the viewer may ask for a failing input.</summary>
    public SearchView? Search { get; init; }

    public bool IsRejudging => History.Any(judging => !judging.Counts && judging.Status != JudgingStatus.Done);

    public bool IsFinal =>
        Row.Status == JudgingStatus.Done
        && !IsRejudging
        && !Report.Provisional
        && Search is not { Latest.IsDone: false };

    /// <summary>The test that gave the verdict, if the viewer may know it.</summary>
    public TestReport? FirstFailure =>
        Tests.FirstOrDefault(test => test.Verdict == Report.Verdict && test.Verdict != Verdict.AC);

    /// <summary>Each test once, though it may be in several groups.</summary>
    public IEnumerable<TestReport> Tests =>
        Report.Groups.SelectMany(group => group.Tests).DistinctBy(test => test.Name);
}

/// <param name="Counts">Whether it is the one that the submission's result comes from.</param>
internal sealed record PastJudging(
    DateTimeOffset QueuedAt,
    JudgingReason Reason,
    int? Revision,
    JudgingStatus Status,
    Verdict? Verdict,
    double? Score,
    double MaxScore,
    bool Counts
);

/// <summary>
/// Loads one submission: for its page, the live updates, the downloads and the API. Null stands for hidden and absent
/// alike.
/// </summary>
internal sealed class SubmissionReader(
    JudgeDb db,
    Visibility visibility,
    ResultReader results,
    DefinitionCache definitions,
    SubmissionIntake intake,
    BlobStore blobs
)
{
    private const int MostSiblings = 50;

    public async Task<SubmissionView?> ReadAsync(long id)
    {
        var submission = await visibility
            .Submissions.AsNoTracking()
            .Include(row => row.User)
            .Include(row => row.Problem)
            .Include(row => row.Contest)
            .Include(row => row.Judging)
            .SingleOrDefaultAsync(row => row.Id == id);
        if (submission?.Judging is not { } judging)
        {
            return null;
        }

        var (summary, report) = await results.ReportAsync(visibility, id);
        var problem = await definitions.OfRevisionAsync(
            summary.Frozen ? submission.Problem.RevisionId!.Value : judging.RevisionId
        );
        var view = new SubmissionView(
            new SubmissionRow(submission, summary, visibility.Viewer),
            report,
            problem,
            visibility.DisclosureOf(submission)
        );
        if (summary.Frozen)
        {
            return view;
        }

        var points = summary.Provisional ? null : await visibility.PointsAsync(submission.ProblemId, problem);
        return view with
        {
            PlaceInQueue = summary.Status == JudgingStatus.Queued ? await intake.PlaceInQueueAsync(judging) : null,
            Readiness =
                summary.Status != JudgingStatus.Done
                && TestReadiness.Of(problem, blobs) is { IsComplete: false } readiness
                    ? readiness
                    : null,
            Record = points?.Best,
            History = view.Disclosure >= Disclosure.Author ? await HistoryAsync(submission, points) : [],
        };
    }

    /// <summary>Null unless the viewer is the author or an admin.</summary>
    public async Task<string?> ReadSourceAsync(SubmissionView view) =>
        view.Disclosure >= Disclosure.Author
            ? await visibility
                .Submissions.Where(row => row.Id == view.Row.Id)
                .Select(row => row.Source.Text)
                .SingleAsync()
            : null;

    /// <summary>
    /// The author's latest other programs for the same problem, to compare with. Empty for anyone but the author and
    /// admins.
    /// </summary>
    public async Task<List<(long Id, ResultSummary Result)>> SiblingsAsync(SubmissionView view)
    {
        if (
            view.Row.Language == SubmittedOutputs.Language
            || !(view.Row.IsOwn || visibility.Viewer.CanReadAllSubmissions)
        )
        {
            return [];
        }

        var (id, userId, problemId) = (view.Row.Id, view.Row.UserId, view.Row.ProblemId);
        var ids = await visibility
            .Submissions.Where(row =>
                row.UserId == userId
                && row.ProblemId == problemId
                && row.Id != id
                && row.Language != SubmittedOutputs.Language
            )
            .OrderByDescending(row => row.Id)
            .Select(row => row.Id)
            .Take(MostSiblings)
            .ToListAsync();
        var summaries = await results.SummariesAsync(visibility, [.. ids]);
        return ids.ConvertAll(sibling => (sibling, summaries[sibling]));
    }

    /// <param name="points">Null while the viewer may not know the final scores.</param>
    private async Task<List<PastJudging>> HistoryAsync(Submission submission, RelativePoints? points)
    {
        var judgings = await db
            .Judgings.Where(row =>
                row.SubmissionId == submission.Id
                && (row.Reason != JudgingReason.Preview || row.Id == submission.JudgingId)
            )
            .OrderByDescending(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.QueuedAt,
                row.Reason,
                row.Revision.Number,
                row.Status,
                row.Verdict,
                row.Score,
                row.MaxScore,
                row.Objective,
            })
            .ToListAsync();
        return judgings.ConvertAll(row => new PastJudging(
            row.QueuedAt,
            row.Reason,
            row.Number,
            row.Status.AsShown(),
            row.Verdict,
            row.Verdict is null ? null : points?.Of(row.Score, row.Objective),
            row.MaxScore,
            row.Id == submission.JudgingId
        ));
    }
}
