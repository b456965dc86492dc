using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

internal sealed record SelectedJob(JobKind Kind, Job Job);

/// <summary>
/// Chooses the next job for a pool, but only when one of its workers is free. Hangfire's queues are first in, first
/// out, so a job that was put there earlier could not be overtaken by a more urgent one, or by another user's.
/// </summary>
internal sealed class JobSelector(
    IEnumerable<JobRegistration> registrations,
    JobsInHand inHand,
    KnownNodes knownNodes,
    IServiceScopeFactory scopes
)
{
    /// <summary>
    /// A job that has had this many attempts is suspected of killing its workers, and a pool runs one such job at a
    /// time. So a job that kills its process costs each job beside it two attempts at most, and then fails alone.
    /// </summary>
    public const int SuspectAttempts = 2;

    private readonly Dictionary<JobKind, JobRegistration> registrationOf = registrations.ToDictionary(one => one.Kind);

    /// <summary>
    /// Marks the next job as running, in this process's name and with no claim, and returns it for the caller to hand
    /// to Hangfire. Returns null if no job waits or no worker is free.
    /// </summary>
    public async Task<SelectedJob?> TakeAsync(WorkerPool pool)
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
        while (await FindAsync(scope.ServiceProvider, pool) is { } next)
        {
            // Other processes choose at the same time, so the load is read again under the write lock.
            if (
                await db.InTransactionAsync(async () =>
                    (await LoadAsync(db, pool)).Admits(next.Kind, next.Job) && await MarkAsync(db, next)
                )
            )
            {
                return next;
            }
        }

        return null;
    }

    private async Task<SelectedJob?> FindAsync(IServiceProvider scope, WorkerPool pool)
    {
        PoolLoad? load = null;
        foreach (var kind in pool.Kinds)
        {
            var (registration, excluded) = (registrationOf[kind], inHand.Unavailable(kind).ToArray());
            if (await registration.FirstWaitingAsync(scope, excluded, int.MaxValue) is not { } first)
            {
                continue;
            }

            load ??= await LoadAsync(scope.GetRequiredService<JudgeDb>(), pool);
            if (load.IsFull)
            {
                return null;
            }

            var job =
                load.Admits(kind, first) ? first
                : load.HasRoomFor(kind) ? await registration.FirstWaitingAsync(scope, excluded, SuspectAttempts)
                : null;
            if (job is not null)
            {
                return new SelectedJob(kind, job);
            }
        }

        return null;
    }

    private async Task<bool> MarkAsync(JudgeDb db, SelectedJob next)
    {
        var (id, self) = (next.Job.Id, knownNodes.Id);
        var marked = await next
            .Kind.TableIn(db)
            .Where(job => job.Id == id && job.Status == JobStatus.Queued)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Running)
                    .SetProperty(job => job.Claim, (Guid?)null)
                    .SetProperty(job => job.WorkerId, self)
            );
        return marked == 1;
    }

    private async Task<PoolLoad> LoadAsync(JudgeDb db, WorkerPool pool)
    {
        Dictionary<Guid, int> workersOf = new() { [knownNodes.Id] = pool.Workers };
        foreach (var node in knownNodes.Live.Where(node => node.Id != knownNodes.Id))
        {
            if (WorkerPool.Of(node).FirstOrDefault(other => other.Queue == pool.Queue) is { } shared)
            {
                workersOf[node.Id] = shared.Workers;
            }
        }

        var running = await pool.ReadRunningAsync(db);
        return new PoolLoad(
            workersOf.Values.Sum(),
            running.FindAll(one => workersOf.ContainsKey(one.Job.WorkerId.GetValueOrDefault()))
        );
    }

    private sealed record PoolLoad(int Workers, List<(JobKind Kind, Job Job)> Running)
    {
        public bool IsFull => Running.Count >= Workers;

        public bool HasRoomFor(JobKind kind) =>
            !IsFull && Running.Count(one => one.Kind == kind) < Math.Max(1, (int)(kind.Share * Workers));

        public bool Admits(JobKind kind, Job job) =>
            HasRoomFor(kind) && !(IsSuspect(job) && Running.Exists(one => IsSuspect(one.Job)));

        // A claim has already counted the attempt that is running.
        private static bool IsSuspect(Job job) =>
            job.Attempts - (job is { Status: JobStatus.Running, Claim: not null } ? 1 : 0) >= SuspectAttempts;
    }
}
