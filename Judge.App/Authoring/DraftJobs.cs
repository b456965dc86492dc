using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Starts and cancels the long work on drafts.</summary>
public sealed class DraftJobs(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>
    /// The new job takes the place of the problem's last one of that kind, which stops if it is running.
    /// </summary>
    public async Task StartAsync(DraftState draft, DraftJobKind kind)
    {
        await db.InTransactionAsync(async () =>
        {
            await db.DraftJobs.Where(job => job.ProblemId == draft.Problem.Id && job.Kind == kind).ExecuteDeleteAsync();
            db.DraftJobs.Add(
                new DraftJob
                {
                    ProblemId = draft.Problem.Id,
                    Kind = kind,
                    Key = draft.KeyOf(kind),
                    TouchedAt = clock.GetUtcNow(),
                }
            );
            await db.SaveChangesAsync();
        });
        changes.Announce(Topic.Drafts);
    }

    public async Task CancelAsync(long id)
    {
        await db
            .DraftJobs.Where(job => job.Id == id && job.Status <= DraftJobStatus.Running)
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.Status, DraftJobStatus.Cancelled));
        changes.Announce(Topic.Drafts);
    }
}
