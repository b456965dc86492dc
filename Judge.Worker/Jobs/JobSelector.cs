using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

/// <param name="FillsPool">Whether the job takes the pool's last free worker.</param>
internal sealed record SelectedJob(JobKind Kind, Job Job, bool FillsPool);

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
    /// A job that has had this many attempts is suspected of killing its workers, and a process runs one such job at
    /// a time. So a job that kills its process costs each job beside it two attempts at most, and then fails alone.
    /// </summary>
    public const int SuspectAttempts = 2;

    private readonly Dictionary<JobKind, JobRegistration> registrationOf = registrations.ToDictionary(one => one.Kind);

    /// <summary>The attempt that is running does not count, although its claim has added it to the row.</summary>
    public static bool IsSuspect(Job job) =>
        job.Attempts - (job is { Status: JobStatus.Running, Claim: not null } ? 1 : 0) >= SuspectAttempts;

    /// <summary>
    /// Marks the next job as running, in this process's name and with no claim, and returns it for the caller to hand
    /// to Hangfire. Returns null if no job waits or no worker is free.
    /// </summary>
    /// <param name="expectsJob">Whether a job is so likely to wait that it is not worth looking first.</param>
    public async Task<SelectedJob?> TakeAsync(WorkerPool pool, bool expectsJob = false)
    {
        await using var scope = scopes.CreateAsyncScope();
        if (!expectsJob && await FindAsync(scope.ServiceProvider, pool) is null)
        {
            return null;
        }

        // The first look only saves taking the write lock for nothing. The choice is made under the lock, so that no
        // other process takes the same job or worker, and no urgent job arrives between two of the queries.
        var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
        return await db.InTransactionAsync(async () =>
        {
            var next = await FindAsync(scope.ServiceProvider, pool);
            await (next is null ? Task.CompletedTask : MarkAsync(db, next));
            return next;
        });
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
                return new SelectedJob(kind, job, FillsPool: load.FreeWorkers == 1);
            }
        }

        return null;
    }

    private async Task MarkAsync(JudgeDb db, SelectedJob next)
    {
        var (id, self) = (next.Job.Id, knownNodes.Id);
        await next
            .Kind.TableIn(db)
            .Where(job => job.Id == id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.Status, JobStatus.Running)
                    .SetProperty(job => job.Claim, (Guid?)null)
                    .SetProperty(job => job.WorkerId, self)
            );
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
            workersOf.Values,
            [
                .. running
                    .Where(one => workersOf.ContainsKey(one.Job.WorkerId.GetValueOrDefault()))
                    .Select(one => one.Kind),
            ],
            inHand.HasSuspect || running.Exists(one => one.Job.WorkerId == knownNodes.Id && IsSuspect(one.Job))
        );
    }

    /// <param name="Workers">How many workers each of the pool's processes has.</param>
    /// <param name="Running">The kind of each job that they have.</param>
    /// <param name="HasSuspect">Whether this process is running a suspect, or has just handed one over.</param>
    private sealed record PoolLoad(IReadOnlyCollection<int> Workers, List<JobKind> Running, bool HasSuspect)
    {
        public int FreeWorkers => Workers.Sum() - Running.Count;

        public bool IsFull => FreeWorkers <= 0;

        public bool HasRoomFor(JobKind kind) =>
            !IsFull
            && Running.Count(other => other == kind) < Workers.Sum(count => Math.Max(1, (int)(kind.Share * count)));

        public bool Admits(JobKind kind, Job job) => HasRoomFor(kind) && !(HasSuspect && IsSuspect(job));
    }
}
