using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Worker.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>Queues again the jobs that are marked as running although nobody is running them.</summary>
internal sealed class JobRecovery(
    JudgeDb db,
    JobsInHand inHand,
    KnownNodes knownNodes,
    Heartbeat heartbeat,
    ChangeFeed changes
)
{
    /// <param name="isOnItsWay">
    /// Whether this process handed the job to Hangfire so lately that it may yet arrive.
    /// </param>
    public async Task RecoverAsync(WorkerPool pool, Func<JobKind, long, bool> isOnItsWay)
    {
        var running = await pool.ReadRunningAsync(db);
        var dead = await heartbeat.DeadAmongAsync(running.Select(one => one.Job.WorkerId));
        foreach (var (kind, job) in running)
        {
            if (job.WorkerId != knownNodes.Id)
            {
                // The job may be what killed its process, so its attempt counts.
                await (dead.Contains(job.WorkerId) ? RequeueAsync(kind, job, job.Attempts) : Task.CompletedTask);
            }
            else if (!inHand.Contains(kind, job.Id) && !(job.Claim is null && isOnItsWay(kind, job.Id)))
            {
                // Hangfire lost the job, or the database failed while we had it. Neither counts against the job.
                await RequeueAsync(kind, job, job.Claim is null ? job.Attempts : job.Attempts - 1);
            }
        }
    }

    /// <summary>Queues again a job that was delivered to this process, which will not claim it.</summary>
    public async Task HandBackAsync(JobKind kind, long id)
    {
        await kind.TableIn(db)
            .Where(job => job.Id == id && job.Status == JobStatus.Running && job.Claim == null)
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.Status, JobStatus.Queued));
        changes.Announce(Topic.Queue);
    }

    private async Task RequeueAsync(JobKind kind, Job lost, int attempts)
    {
        var (id, claim, worker) = (lost.Id, lost.Claim, lost.WorkerId);
        await kind.TableIn(db)
            .Where(job =>
                job.Id == id && job.Status == JobStatus.Running && job.Claim == claim && job.WorkerId == worker
            )
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Queued)
                    .SetProperty(job => job.Claim, (Guid?)null)
                    .SetProperty(job => job.Attempts, attempts)
            );
        changes.Announce(Topic.Queue);
    }
}
