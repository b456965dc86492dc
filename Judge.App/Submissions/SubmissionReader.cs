using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Reads one submission for its page, the live updates, the downloads and the API. A hidden submission gives null, as
/// one that does not exist does.
/// </summary>
public sealed class SubmissionReader(
    JudgeDb db,
    Visibility visibility,
    ResultReader results,
    DefinitionCache definitions,
    QueuePlaces places,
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
            .Include(row => row.Participant)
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
        var canOpenProblem =
            submission.Problem.IsPublic || await visibility.Problems.AnyAsync(row => row.Id == submission.ProblemId);
        var view = new SubmissionView(
            new SubmissionRow(submission, summary, visibility.Viewer) { LinksProblem = canOpenProblem },
            report,
            problem,
            visibility.CanRead(submission)
        );
        if (summary.Frozen)
        {
            return view;
        }

        var points = summary.Provisional ? null : await visibility.PointsAsync(submission.ProblemId, problem);
        return view with
        {
            PlaceInQueue = summary.Status == JudgingStatus.Queued ? await places.OfAsync(judging) : null,
            Readiness =
                summary.Status != JudgingStatus.Done
                && TestProgress.Of([problem], blobs) is { IsComplete: false } readiness
                    ? readiness
                    : null,
            Record = points?.Best,
            History = view.CanRead ? await HistoryAsync(submission, points) : [],
        };
    }

    /// <summary>Null unless the viewer can read the submission.</summary>
    public async Task<string?> ReadSourceAsync(SubmissionView view) =>
        view.CanRead
            ? await visibility
                .Submissions.Where(row => row.Id == view.Row.Id)
                .Select(row => row.Source.Text)
                .SingleAsync()
            : null;

    /// <summary>
    /// The author's latest other programs for the same problem, to compare with. Empty for a viewer who can read this
    /// submission only because a contest shares it.
    /// </summary>
    public async Task<List<(long Id, ResultSummary Result)>> SiblingsAsync(SubmissionView view)
    {
        if (view.Row.Language == SubmittedOutputs.Language || !(view.Row.IsOwn || visibility.Supervises(view.Row.Id)))
        {
            return [];
        }

        var (id, userId, problemId) = (view.Row.Id, view.Row.UserId, view.Row.ProblemId);
        var ids = await (view.Row.IsOwn ? visibility.Submissions : visibility.Supervised)
            .Where(row =>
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
                && (row.Reason <= JudgingReason.Rejudge || row.Id == submission.JudgingId)
            )
            .OrderByDescending(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.QueuedAt,
                row.Reason,
                row.Revision.Number,
                row.Status,
                row.Progress,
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
            row.Status.AsShown(row.Progress),
            row.Verdict,
            row.Verdict is null ? null : points?.Of(row.Score, row.Objective),
            row.MaxScore,
            row.Id == submission.JudgingId
        ));
    }
}
