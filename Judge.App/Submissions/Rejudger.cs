using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>
/// Queues submissions to be judged again against their problems as they are now. Each keeps its result until the new
/// one is in. An erased user's have no source, so they keep their results for good.
/// </summary>
public sealed class Rejudger(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <returns>
    /// How many were queued. One that already waits for the same rejudge is not queued twice, unless that rejudge has
    /// results from before this request.
    /// </returns>
    public async Task<int> QueueAsync(IQueryable<Submission> submissions, bool runsEverything)
    {
        var now = clock.GetUtcNow();
        var count = await db.InTransactionAsync(async () =>
        {
            var chosen = await submissions
                .Where(submission => !submission.User.IsErased)
                .Where(submission =>
                    !db.Judgings.Any(waiting =>
                        waiting.SubmissionId == submission.Id
                        && waiting.Status == JobStatus.Queued
                        && waiting.Progress == 0
                        && waiting.Reason == JudgingReason.Rejudge
                        && waiting.RevisionId == submission.Problem.RevisionId
                        && waiting.RunsEverything == runsEverything
                        && !waiting.Tests.Any()
                    )
                )
                .OrderBy(submission => submission.Id)
                .Select(submission => new { submission.Id, submission.Problem.RevisionId })
                .ToListAsync();
            db.Judgings.AddRange(
                chosen.Select(submission => new Judging
                {
                    SubmissionId = submission.Id,
                    RevisionId = submission.RevisionId!.Value,
                    Reason = JudgingReason.Rejudge,
                    RunsEverything = runsEverything,
                    QueuedAt = now,
                })
            );
            await db.SaveChangesAsync();
            return chosen.Count;
        });
        changes.Announce(Topic.Queue);
        return count;
    }
}
