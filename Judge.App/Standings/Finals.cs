using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

/// <summary>
/// The stored form of a final ranking: a revision with no number, and a judging against it for each participant.
/// </summary>
internal static class Finals
{
    /// <summary>
    /// Each participant's latest judging. An earlier one failed, or was of a submission since set aside.
    /// </summary>
    public static IQueryable<Judging> FinalJudgings(this JudgeDb db, int revisionId) =>
        db.Judgings.Where(row =>
            row.RevisionId == revisionId
            && !db.Judgings.Any(later =>
                later.RevisionId == revisionId
                && later.Id > row.Id
                && later.Submission.ParticipantId == row.Submission.ParticipantId
            )
        );

    /// <summary>The jobs of one kind for a contest.</summary>
    public static IQueryable<GeneralJob> OfContest(this JobKind<GeneralJob> kind, JudgeDb db, int contestId)
    {
        var key = $"{contestId}";
        return kind.JobsIn(db).Where(job => job.Key == key);
    }

    /// <summary>
    /// Makes a final ranking count, and has its gallery drawn, if every judging has a result. Call it inside the
    /// transaction that may have finished the last one.
    /// </summary>
    public static async Task SettleFinalAsync(this JudgeDb db, int revisionId, DateTimeOffset now)
    {
        var entries = db.ContestProblems.Where(row => row.FinalRevisionId == revisionId);
        if (
            !await db.FinalJudgings(revisionId)
                .AnyAsync(row => row.Status != JobStatus.Done || row.Verdict == Verdict.JE)
            && await entries.AsNoTracking().SingleOrDefaultAsync() is { } entry
        )
        {
            await entries.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.FinalVersion, row => row.FinalVersion + 1)
            );
            await db.QueueForContestAsync(JobKinds.Gallery, entry, "{}", now);
        }
    }

    /// <summary>Queues a job in place of the earlier one of the same kind, contest and problem.</summary>
    public static async Task QueueForContestAsync(
        this JudgeDb db,
        JobKind<GeneralJob> kind,
        ContestProblem entry,
        string report,
        DateTimeOffset now
    )
    {
        await kind.OfContest(db, entry.ContestId).Where(job => job.ProblemId == entry.ProblemId).ExecuteDeleteAsync();
        await db.AddJobAsync(
            new GeneralJob
            {
                Kind = kind.Name,
                ProblemId = entry.ProblemId,
                Key = $"{entry.ContestId}",
                ReportJson = report,
            },
            now
        );
    }

    /// <summary>
    /// Deletes final rankings and galleries, with their jobs. Any worker that has one loses its claim.
    /// </summary>
    /// <param name="problemId">Null for all of the contest's problems.</param>
    public static async Task DiscardFinalsAsync(this JudgeDb db, int contestId, int? problemId = null)
    {
        var entries = db.ContestProblems.Where(row =>
            row.ContestId == contestId && (problemId == null || row.ProblemId == problemId)
        );
        await db.Revisions.Where(row => entries.Any(entry => entry.FinalRevisionId == row.Id)).ExecuteDeleteAsync();
        await entries.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.FinalRevisionId, (int?)null)
                .SetProperty(row => row.FinalVersion, 0)
                .SetProperty(row => row.AreTestsPublished, false)
        );
        foreach (var kind in new[] { JobKinds.FinalTests, JobKinds.Gallery })
        {
            await kind.OfContest(db, contestId)
                .Where(job => problemId == null || job.ProblemId == problemId)
                .ExecuteDeleteAsync();
        }
    }
}
