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
    SpareWorkers spares,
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

    /// <summary>Whether the last choice passed over a submission that had given way.</summary>
    private bool hasOvertaken;

    /// <summary>The attempt that is running does not count, although its claim has added it to the row.</summary>
    public static bool IsSuspect(Job job) =>
        job.Attempts - (job is { Status: JobStatus.Running, Claim: not null } ? 1 : 0) >= SuspectAttempts;

    /// <summary>
    /// Marks the next job as running, in this process's name and with no claim, and returns it for the caller to hand
    /// to Hangfire. Returns null if no job waits or no worker is free.
    /// </summary>
    /// <param name="forSpare">Whether the job is for one of the <see cref="SpareWorkers"/>.</param>
    public async Task<SelectedJob?> TakeAsync(WorkerPool pool, bool forSpare = false)
    {
        await using var scope = scopes.CreateAsyncScope();
        var kinds = forSpare ? JobKinds.Awaited : pool.Kinds;
        if (await FindAsync(scope.ServiceProvider, pool, kinds, forSpare) is null)
        {
            return null;
        }

        // The first look only saves taking the write lock for nothing. The choice is made under the lock, so that no
        // other process takes the same job or worker, and no urgent job arrives between two of the queries.
        var db = scope.ServiceProvider.GetRequiredService<JudgeDb>();
        return await db.InTransactionAsync(async () =>
        {
            if (await FindAsync(scope.ServiceProvider, pool, kinds, forSpare) is not { } next)
            {
                return null;
            }

            // New work may overtake a submission that gave way, but not twice in a row. So however many long judgings
            // wait, new work soon starts, and however much new work comes, they get half of the choices.
            var overtaking =
                next.Kind == JobKinds.Submission && next.Job.Progress > 0 && !hasOvertaken
                    ? await FindAsync(scope.ServiceProvider, pool, JobKinds.Awaited, forSpare, onlyNew: true)
                    : null;
            (next, hasOvertaken) = (overtaking ?? next, overtaking is not null);
            await MarkAsync(db, next);
            return next;
        });
    }

    /// <summary>Whether a job of one of these kinds waits, and this process could do it.</summary>
    public async Task<bool> IsAnyWaitingAsync(IEnumerable<JobKind> kinds)
    {
        await using var scope = scopes.CreateAsyncScope();
        foreach (var kind in kinds)
        {
            var filter = new JobFilter([.. inHand.Unavailable(kind)]);
            if (await registrationOf[kind].FirstWaitingAsync(scope.ServiceProvider, filter) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private async Task<SelectedJob?> FindAsync(
        IServiceProvider scope,
        WorkerPool pool,
        IEnumerable<JobKind> kinds,
        bool forSpare,
        bool onlyNew = false
    )
    {
        PoolLoad? load = null;
        foreach (var kind in kinds)
        {
            var registration = registrationOf[kind];
            var filter = new JobFilter([.. inHand.Unavailable(kind)]) { OnlyNew = onlyNew };
            if (await registration.FirstWaitingAsync(scope, filter) is not { } first)
            {
                continue;
            }

            // A spare worker is needed only if no process has a free one.
            load ??= await LoadAsync(scope.GetRequiredService<JudgeDb>(), pool);
            if (forSpare ? !(load.IsFull && load.IsStalled) : load.IsFull)
            {
                return null;
            }

            if (!load.IsWithinShare(kind))
            {
                continue;
            }

            filter = load.HasSuspect ? filter with { AttemptsBelow = SuspectAttempts } : filter;
            var job =
                first.Attempts < filter.AttemptsBelow ? first : await registration.FirstWaitingAsync(scope, filter);

            // A user whose job is stalled gets no spare worker, and another worker only if nobody else wants it.
            if (job is not null && JobKinds.Awaited.Contains(kind) && spares.StalledUsers() is [_, ..] users)
            {
                job = await registration.FirstWaitingAsync(scope, filter with { ExceptUsers = users })
                    ?? (forSpare ? null : job);
            }

            if (job is not null)
            {
                return new SelectedJob(kind, job);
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

        var running = (await pool.ReadRunningAsync(db)).FindAll(one =>
            workersOf.ContainsKey(one.Job.WorkerId.GetValueOrDefault())
        );
        var own = running.FindAll(one => one.Job.WorkerId == knownNodes.Id);

        // A process's jobs beyond its number of workers are on its spare ones, and take no worker from the others.
        var onSpares = running
            .Where(one => one.Job.Claim is not null)
            .CountBy(one => one.Job.WorkerId.GetValueOrDefault())
            .Sum(process => Math.Max(0, process.Value - workersOf[process.Key]));
        return new PoolLoad(
            workersOf.Values,
            running.ConvertAll(one => one.Kind),
            IsFull: running.Count - onSpares >= workersOf.Values.Sum(),
            HasSuspect: inHand.HasSuspect || own.Exists(one => IsSuspect(one.Job)),
            IsStalled: own.TrueForAll(one => spares.IsStalled(one.Job))
        );
    }

    /// <param name="Workers">How many workers each of the pool's processes has.</param>
    /// <param name="Running">The kind of each job that they have.</param>
    /// <param name="HasSuspect">Whether this process is running a suspect, or has just handed one over.</param>
    /// <param name="IsStalled">Whether all jobs of this process are stalled, and none is on its way to it.</param>
    private sealed record PoolLoad(
        IReadOnlyCollection<int> Workers,
        List<JobKind> Running,
        bool IsFull,
        bool HasSuspect,
        bool IsStalled
    )
    {
        public bool IsWithinShare(JobKind kind) =>
            kind.Share >= 1
            || Running.Count(other => other == kind) < Workers.Sum(count => Math.Max(1, (int)(kind.Share * count)));
    }
}
