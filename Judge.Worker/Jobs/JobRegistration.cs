using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

/// <summary>Which waiting jobs to pass over.</summary>
internal sealed record JobFilter(long[] ExceptIds)
{
    public int AttemptsBelow { get; init; } = int.MaxValue;

    public int[] ExceptUsers { get; init; } = [];

    /// <summary>Whether to pass over the jobs that have begun, and then gave way or were interrupted.</summary>
    public bool OnlyNew { get; init; }
}

/// <summary>Joins a kind of job to its handler, for callers that do not know the job's type.</summary>
internal abstract class JobRegistration
{
    public abstract JobKind Kind { get; }

    /// <summary>The first waiting job of this kind that this process can do, and that the filter admits.</summary>
    public abstract Task<Job?> FirstWaitingAsync(IServiceProvider scope, JobFilter filter);

    public abstract Task<JobOutcome> RunAsync(IServiceProvider scope, long id, CancellationToken stopping);
}

internal sealed class JobRegistration<TJob, THandler>(JobKind<TJob> kind) : JobRegistration
    where TJob : Job
    where THandler : JobHandler<TJob>
{
    public override JobKind Kind => kind;

    public override async Task<Job?> FirstWaitingAsync(IServiceProvider scope, JobFilter filter)
    {
        var (excluded, attemptsBelow) = (filter.ExceptIds, filter.AttemptsBelow);
        var waiting = kind.JobsIn(scope.GetRequiredService<JudgeDb>())
            .Where(job => job.Status == JobStatus.Queued && job.Attempts < attemptsBelow);
        waiting = excluded.Length == 0 ? waiting : waiting.Where(job => !excluded.Contains(job.Id));
        waiting = filter.OnlyNew ? waiting.Where(job => job.Progress == 0) : waiting;
        waiting = filter.ExceptUsers is []
            ? waiting
            : scope.GetRequiredService<THandler>().ExceptOf(waiting, filter.ExceptUsers);
        waiting = waiting.OrderBy(job => job.QueueOrder).ThenBy(job => job.Id);

        // On SQLite no other worker can come, so a missing language is a fault to report, and no reason to wait.
        var runnable = scope.GetRequiredService<JudgeDatabase>().IsShared
            ? await scope.GetRequiredService<THandler>().KeepRunnableAsync(waiting)
            : waiting;
        return runnable is null ? null : await runnable.AsNoTracking().FirstOrDefaultAsync();
    }

    public override Task<JobOutcome> RunAsync(IServiceProvider scope, long id, CancellationToken stopping) =>
        scope.GetRequiredService<JobRunner<TJob>>().RunAsync(id, scope.GetRequiredService<THandler>(), stopping);
}
