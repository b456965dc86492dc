using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Jobs;

/// <summary>
/// Takes and gives up a worker's claim on a job. Hangfire may deliver a job twice, and a worker that was thought dead
/// may come back. The claim makes both harmless: one worker at most holds it, and only that one can save a result.
/// </summary>
public sealed class JobClaims<TJob>(JudgeDb db, ChangeFeed changes, KnownNodes knownNodes, TimeProvider clock)
    where TJob : Job
{
    /// <summary>
    /// Returns the job, tracked by the scope's context, or null if another worker has it or it has ended. Saving the
    /// job fails once the claim is lost.
    /// </summary>
    public async Task<TJob?> ClaimAsync(long id)
    {
        var (claim, worker) = (Guid.NewGuid(), knownNodes.Id);
        var claimed = await db.InTransactionAsync(async () =>
        {
            var count = await db.Set<TJob>()
                .Where(job => job.Id == id && job.Status <= JobStatus.Running && job.Claim == null)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(job => job.Status, JobStatus.Running)
                        .SetProperty(job => job.Claim, claim)
                        .SetProperty(job => job.WorkerId, worker)
                        .SetProperty(job => job.Attempts, job => job.Attempts + 1)
                );
            return count == 1 ? await LoadAsync(id, claim) : null;
        });
        if (claimed is not null)
        {
            changes.Announce(Topic.Queue, claimed.Topic);
        }

        return claimed;
    }

    /// <summary>Drops whatever the attempts have found, and returns the job as it was before the first.</summary>
    /// <param name="reset">Removes what they saved.</param>
    /// <exception cref="DbUpdateConcurrencyException">The claim was lost.</exception>
    public Task<TJob> StartOverAsync(TJob claimed, Func<TJob, Task> reset)
    {
        db.ChangeTracker.Clear();
        return db.InTransactionAsync(async () =>
        {
            var job = await LoadAsync(claimed.Id, claimed.Claim);
            await reset(job);
            return job;
        });
    }

    /// <exception cref="DbUpdateConcurrencyException">The claim was lost.</exception>
    public async Task RequireAsync(TJob claimed)
    {
        if (!await Row(claimed.Id, claimed.Claim).AnyAsync())
        {
            throw new DbUpdateConcurrencyException();
        }
    }

    /// <summary>Stores the job's progress if it has moved, and says whether the claim still holds.</summary>
    public async Task<bool> ReportProgressAsync(TJob claimed)
    {
        var (row, progress) = (Row(claimed.Id, claimed.Claim), claimed.Progress);
        var stored = await row.Select(job => (double?)job.Progress).SingleOrDefaultAsync();
        if (stored is not null && stored != progress)
        {
            await row.ExecuteUpdateAsync(set => set.SetProperty(job => job.Progress, progress));
            changes.Announce(claimed.Topic);
        }

        return stored is not null;
    }

    /// <summary>Puts the job back in the queue, in its old place.</summary>
    public async Task ReleaseAsync(TJob claimed, bool countsAsAttempt)
    {
        var attempts = countsAsAttempt ? claimed.Attempts : claimed.Attempts - 1;
        await Row(claimed.Id, claimed.Claim)
            .Where(job => job.Status == JobStatus.Running)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Queued)
                    .SetProperty(job => job.Claim, (Guid?)null)
                    .SetProperty(job => job.Attempts, attempts)
            );
        changes.Announce(Topic.Queue, claimed.Topic);
    }

    /// <summary>
    /// Saves the job with the status that an attempt led to. With <see cref="JobStatus.Queued"/>, the job has more
    /// steps to do, and waits behind the others of its kind with all its attempts left.
    /// </summary>
    /// <param name="save">Saves the tracked job, and whatever must change with it.</param>
    /// <exception cref="DbUpdateConcurrencyException">The claim was lost, and nothing is saved.</exception>
    public Task RecordAsync(TJob claimed, JobStatus status, Func<TJob, Task>? save = null)
    {
        claimed.Progress = status == JobStatus.Done ? 1 : claimed.Progress;
        claimed.QueueOrder = status == JobStatus.Queued ? clock.GetUtcNow().UtcTicks : claimed.QueueOrder;
        return SaveAsync(claimed, status, attemptsIfQueued: 0, save);
    }

    /// <summary>
    /// Saves a job that has stopped to let others go first, with what it has done so far. That costs it no attempt.
    /// </summary>
    /// <param name="nextOrder">Gives its new place in the queue. It is called under the write lock.</param>
    /// <exception cref="DbUpdateConcurrencyException">The claim was lost, and nothing is saved.</exception>
    public Task GiveWayAsync(TJob claimed, Func<TJob, Task<long>> nextOrder) =>
        SaveAsync(claimed, JobStatus.Queued, claimed.Attempts - 1, job => db.InTransactionAsync(async () =>
            {
                job.QueueOrder = await nextOrder(job);
                await db.SaveChangesAsync();
            }));

    private async Task SaveAsync(TJob claimed, JobStatus status, int attemptsIfQueued, Func<TJob, Task>? save)
    {
        var (claim, attempts) = (claimed.Claim, claimed.Attempts);
        claimed.Status = status;
        if (status == JobStatus.Queued)
        {
            (claimed.Claim, claimed.Attempts) = (null, attemptsIfQueued);
        }

        try
        {
            await (save is null ? db.SaveChangesAsync() : save(claimed));
        }
        catch
        {
            // The caller needs these to release the job.
            (claimed.Claim, claimed.Attempts) = (claim, attempts);
            throw;
        }

        changes.Announce(claimed.Topic);
    }

    private IQueryable<TJob> Row(long id, Guid? claim) =>
        db.Set<TJob>().Where(job => job.Id == id && job.Claim == claim);

    private async Task<TJob> LoadAsync(long id, Guid? claim) =>
        await Row(id, claim).SingleOrDefaultAsync() ?? throw new DbUpdateConcurrencyException();
}
