using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Finds what the viewer may have compared, and starts the job that makes its report.</summary>
public sealed class SimilarityReports(
    JudgeDb db,
    Visibility visibility,
    JobQueue queue,
    ChangeFeed changes,
    TimeProvider clock
)
{
    private DateTimeOffset OldestKept => clock.GetUtcNow().AddDays(-Bounds.SimilarityDays);

    /// <summary>Null if there is no such thing, or the viewer may have no report on it.</summary>
    public Task<SimilarityScope?> FindAsync(SimilaritySubject subject) =>
        SimilarityScope.FindAsync(db, visibility, subject);

    /// <inheritdoc cref="FindAsync"/>
    public async Task<SimilarityScope?> OfContestAsync(string slug) =>
        await db.Contests.Where(row => row.Slug == slug).Select(row => (int?)row.Id).SingleOrDefaultAsync() is { } id
            ? await FindAsync(new(ContestId: id))
            : null;

    /// <inheritdoc cref="FindAsync"/>
    public async Task<SimilarityScope?> OfProblemAsync(string slug) =>
        await db.Problems.Where(row => row.Slug == slug).Select(row => (int?)row.Id).SingleOrDefaultAsync() is { } id
            ? await FindAsync(new(ProblemId: id))
            : null;

    /// <summary>
    /// Queues a comparison in place of the last one, whose results show until the new ones are there.
    /// </summary>
    /// <returns>False if one is under way already.</returns>
    public async Task<bool> StartAsync(SimilarityScope scope)
    {
        var isStarted = await db.InTransactionAsync(async () =>
        {
            var earlier = await JobOfAsync(scope);
            if (earlier?.Status <= JobStatus.Running)
            {
                return false;
            }

            var problems = await scope.Problems.Select(problem => problem.Id).ToListAsync();
            var known = earlier is null ? [] : StoredReport.FromJson(earlier.ReportJson).Problems;
            var report = new StoredReport(
                scope.Subject,
                visibility.Viewer.UserId!.Value,
                problems,
                known.Where(problem => problems.Contains(problem.Key)).ToDictionary()
            );
            var (key, oldest) = (scope.Key, OldestKept);
            await JobKinds
                .Similarity.JobsIn(db)
                .Where(job => job.Key == key || job.QueuedAt < oldest)
                .ExecuteDeleteAsync();
            await queue.AddAsync(
                new GeneralJob
                {
                    Kind = JobKinds.Similarity.Name,
                    ProblemId = scope.Subject.ProblemId,
                    Key = key,
                    ReportJson = report.ToJson(),
                }
            );
            return true;
        });
        changes.Announce(Topic.Drafts);
        return isStarted;
    }

    /// <summary>Null if nobody has asked for a report, or it has expired.</summary>
    internal Task<GeneralJob?> JobOfAsync(SimilarityScope scope)
    {
        var oldest = OldestKept;
        return db.SimilarityJob(scope.Key).SingleOrDefaultAsync(job => job.QueuedAt >= oldest);
    }
}
