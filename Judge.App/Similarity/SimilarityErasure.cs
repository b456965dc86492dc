using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

internal static class SimilarityErasure
{
    /// <summary>Removes the pairs and marks that have a submission of the user's, and the user's own reports.</summary>
    public static async Task EraseFromSimilarityAsync(this JudgeDb db, int userId)
    {
        await db
            .SimilarityMarks.Where(row => row.First.UserId == userId || row.Second.UserId == userId)
            .ExecuteDeleteAsync();
        var (jobs, ending) = (JobKinds.Similarity.JobsIn(db), SimilarityJobs.EndOfKeysOf(userId));
        await jobs.Where(job => job.Key.EndsWith(ending)).ExecuteDeleteAsync();

        // A step that is running would save what it read before. Without its claim it saves nothing, and runs again.
        await jobs.Where(job => job.Status == JobStatus.Running)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Queued).SetProperty(job => job.Claim, (Guid?)null)
            );

        var own = await db.Submissions.Where(row => row.UserId == userId).Select(row => row.Id).ToHashSetAsync();
        foreach (var id in await jobs.Select(job => job.Id).ToListAsync())
        {
            var row = jobs.Where(job => job.Id == id);
            var before = await row.Select(job => job.ReportJson).SingleAsync();
            if (StoredReport.FromJson(before).Without(own).ToJson() is var after && after != before)
            {
                await row.ExecuteUpdateAsync(set => set.SetProperty(job => job.ReportJson, after));
            }
        }
    }
}
