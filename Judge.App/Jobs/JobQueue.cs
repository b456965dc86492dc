using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Jobs;

public sealed record JobCount(JobKind Kind, int Waiting, int Running);

/// <summary>Adds and cancels general jobs, and counts the jobs of every kind.</summary>
public sealed class JobQueue(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>Queues a job behind the others of its kind.</summary>
    public async Task AddAsync(GeneralJob job)
    {
        await db.AddJobAsync(job, clock.GetUtcNow());
        changes.Announce(job.Topic);
    }

    /// <summary>
    /// Queues a job in place of the earlier one of the same kind and problem. If that one is running, it stops.
    /// </summary>
    public async Task ReplaceAsync(GeneralJob job)
    {
        await db.InTransactionAsync(async () =>
        {
            await db
                .GeneralJobs.Where(row => row.ProblemId == job.ProblemId && row.Kind == job.Kind)
                .ExecuteDeleteAsync();
            await AddAsync(job);
        });
        changes.Announce(job.Topic);
    }

    /// <summary>
    /// Ends a general job that has not finished. Its worker loses the claim, notices within a moment, and stops. To
    /// cancel a judging or a tryout, delete its row, which has the same effect on its worker.
    /// </summary>
    public async Task CancelAsync(long id)
    {
        await db
            .GeneralJobs.Where(job => job.Id == id && job.Status <= JobStatus.Running)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Cancelled).SetProperty(job => job.Claim, (Guid?)null)
            );
        changes.Announce(Topic.Drafts);
    }

    public async Task<bool> IsAnyWaitingAsync(IEnumerable<JobKind> kinds)
    {
        foreach (var kind in kinds)
        {
            if (await kind.JobsIn(db).AnyAsync(job => job.Status == JobStatus.Queued))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One count for each kind, in order of priority.</summary>
    public async Task<List<JobCount>> CountAsync()
    {
        List<JobCount> counts = [];
        foreach (var kind in JobKinds.All)
        {
            var open = await kind.JobsIn(db)
                .Where(job => job.Status == JobStatus.Queued || job.Status == JobStatus.Running)
                .GroupBy(job => job.Status)
                .Select(group => new { Status = group.Key, Count = group.Count() })
                .ToDictionaryAsync(row => row.Status, row => row.Count);
            counts.Add(new(kind, open.GetValueOrDefault(JobStatus.Queued), open.GetValueOrDefault(JobStatus.Running)));
        }

        return counts;
    }
}
