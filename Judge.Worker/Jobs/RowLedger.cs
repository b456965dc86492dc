using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>The steps of a queued row, each atomic: claimed, and then recorded or released.</summary>
public class RowLedger<TRow>(JudgeDb db, ChangeFeed changes, KnownNodes knownNodes)
    where TRow : Job
{
    protected JudgeDb Db => db;

    protected ChangeFeed Changes => changes;

    /// <summary>
    /// The row, tracked, or null when it is not waiting any more. Saving it fails once the claim is lost.
    /// </summary>
    public async Task<TRow?> ClaimAsync(long id)
    {
        var (claim, worker) = (Guid.NewGuid(), knownNodes.Id);
        var claimed = await db.InTransactionAsync(async () =>
        {
            var count = await db.Set<TRow>()
                .Where(row => row.Id == id && row.Status == JobStatus.Queued)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Status, JobStatus.Running)
                        .SetProperty(row => row.Claim, claim)
                        .SetProperty(row => row.WorkerId, worker)
                        .SetProperty(row => row.Attempts, row => row.Attempts + 1)
                );
            return count == 1 ? await LoadAfreshAsync(id, claim) : null;
        });
        if (claimed is not null)
        {
            changes.Announce(Topic.Queue, claimed.Topic);
        }

        return claimed;
    }

    /// <summary>Drops whatever this attempt has found, and gives the row afresh.</summary>
    public Task<TRow> StartOverAsync(TRow claimed)
    {
        db.ChangeTracker.Clear();
        return db.InTransactionAsync(() => LoadAfreshAsync(claimed.Id, claimed.Claim));
    }

    /// <exception cref="DbUpdateConcurrencyException">The claim was lost.</exception>
    public async Task RequireClaimAsync(TRow claimed)
    {
        var (id, claim) = (claimed.Id, claimed.Claim);
        if (!await db.Set<TRow>().AnyAsync(row => row.Id == id && row.Claim == claim))
        {
            throw new DbUpdateConcurrencyException();
        }
    }

    public async Task ReleaseAsync(TRow claimed, bool countsAsAttempt)
    {
        var (id, claim, attempts) = (
            claimed.Id,
            claimed.Claim,
            countsAsAttempt ? claimed.Attempts : claimed.Attempts - 1
        );
        await db.Set<TRow>()
            .Where(row => row.Id == id && row.Claim == claim && row.Status == JobStatus.Running)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Status, JobStatus.Queued)
                    .SetProperty(row => row.Claim, (Guid?)null)
                    .SetProperty(row => row.Attempts, attempts)
            );
        changes.Announce(Topic.Queue, claimed.Topic);
    }

    /// <exception cref="DbUpdateConcurrencyException">The claim was lost, and nothing is saved.</exception>
    public virtual async Task RecordAsync(TRow finished)
    {
        finished.Status = JobStatus.Done;
        await db.SaveChangesAsync();
        changes.Announce(finished.Topic);
    }

    /// <summary>Removes what an earlier attempt saved.</summary>
    protected virtual Task ClearAsync(TRow claimed) => Task.CompletedTask;

    private async Task<TRow> LoadAfreshAsync(long id, Guid? claim)
    {
        var claimed = await db.Set<TRow>().SingleOrDefaultAsync(row => row.Id == id && row.Claim == claim)
            ?? throw new DbUpdateConcurrencyException();
        await ClearAsync(claimed);
        return claimed;
    }
}
