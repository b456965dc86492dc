using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Jobs;

internal static class NewJobs
{
    /// <summary>Stores a job behind the others of its kind. The caller announces it.</summary>
    public static async Task AddJobAsync(this JudgeDb db, GeneralJob job, DateTimeOffset now)
    {
        (job.QueuedAt, job.QueueOrder) = (now, now.UtcTicks);
        db.GeneralJobs.Add(job);
        await db.SaveChangesAsync();
        db.Entry(job).State = EntityState.Detached;
    }
}
