using Judge.Core;
using Judge.Data.Entities;

namespace Judge.Worker.Jobs;

/// <summary>
/// Does the work of one kind of job. <see cref="JobRunner{TJob}"/> takes care of claims, retries, progress and
/// cancellation. A handler and its job share one scope, whose context tracks the job.
/// </summary>
internal abstract class JobHandler<TJob>
    where TJob : Job
{
    /// <summary>How many attempts may end in a fault or in the worker's death before the job fails.</summary>
    public virtual int MostAttempts => 3;

    /// <summary>
    /// Whether an exception leads to another attempt. If not, the job fails at once, and its author can start it again.
    /// </summary>
    public virtual bool RetriesFaults => false;

    /// <summary>How often progress is stored, and so how soon a worker notices that its job was cancelled.</summary>
    public virtual TimeSpan WatchInterval => TimeSpan.FromMilliseconds(400);

    /// <summary>The fault of a job whose every attempt ended with the death of its process.</summary>
    public virtual string DiedTooOften => $"The server stopped during this work, {MostAttempts} times.";

    /// <summary>
    /// Saves the finished job, where more must change than its row. Null saves just the tracked rows.
    /// </summary>
    public virtual Func<TJob, Task>? Save => null;

    /// <summary>
    /// For a job that returns <see cref="JobStatus.Queued"/> only to let others go first: gives its new place in the
    /// queue. If this is null, the job has finished a step, and goes to the back with all its attempts left.
    /// </summary>
    public virtual Func<TJob, Task<long>>? OrderAfterGivingWay => null;

    /// <summary>Does the job, or its next step, and writes progress and result into it.</summary>
    /// <returns>The job's new status. After <see cref="JobStatus.Queued"/> it is run again for its next step.</returns>
    public abstract Task<JobStatus> RunAsync(TJob job, CancellationToken cancellation);

    /// <summary>Writes into the job that it could not be done, and returns its final status.</summary>
    public virtual Task<JobStatus> FailAsync(TJob job, Exception error)
    {
        job.Fault = error is BadInputException or JudgeFaultException
            ? error.Message
            : $"The fault is the judge's, and is in the server's log: {error.Message}";
        return Task.FromResult(JobStatus.Failed);
    }

    /// <summary>Removes what the attempts saved, before a job that is tried again fails for good.</summary>
    public virtual Task ResetAsync(TJob job) => Task.CompletedTask;

    /// <summary>The result in a few words, for the job dashboard.</summary>
    public virtual string Summarise(TJob job) => job.Status == JobStatus.Queued ? "One step is done" : $"{job.Status}";

    /// <summary>Leaves out the jobs that these users asked for.</summary>
    public virtual IQueryable<TJob> ExceptOf(IQueryable<TJob> waiting, int[] users) => waiting;

    /// <summary>
    /// Narrows the waiting jobs so that the first is one for which this process has the languages, or returns null if
    /// there is none. It is called only on PostgreSQL, where another process may have what this one lacks.
    /// </summary>
    public virtual Task<IQueryable<TJob>?> KeepRunnableAsync(IQueryable<TJob> waiting) =>
        Task.FromResult<IQueryable<TJob>?>(waiting);
}
