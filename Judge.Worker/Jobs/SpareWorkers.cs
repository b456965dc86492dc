using System.Collections.Concurrent;
using System.Diagnostics;
using Judge.Data.Entities;
using Judge.Worker.Concurrency;
using Judge.Worker.Nodes;

namespace Judge.Worker.Jobs;

/// <summary>
/// Keeps the queue moving beside work that cannot give way without being lost: a compile, a trial run or a search. Once
/// such work has gone on for a while, its job is stalled. A process whose jobs are all stalled takes one more, on a
/// spare worker.
/// </summary>
internal sealed class SpareWorkers(JobsInHand inHand, WorkerOptions options, Patience patience) : IDisposable
{
    /// <summary>For each process. A compile may take 2 GB, so there are few.</summary>
    public const int Count = 2;

    private readonly ConcurrentDictionary<Work, bool> unstoppable = [];

    /// <summary>A process with no workers is given its jobs by hand, in any number.</summary>
    private readonly SemaphoreSlim testing = new(options.Workers > 0 ? options.Workers : int.MaxValue);
    private int waitingToTest;

    /// <summary>Whether a judging has compiled, and waits for another to stop running tests.</summary>
    public bool IsAnyWaitingToTest => Volatile.Read(ref waitingToTest) > 0;

    private IEnumerable<Work> Stalled => unstoppable.Keys.Where(work => work.Age >= patience.Stall);

    /// <summary>Notes that a job cannot give way, until the result is disposed of.</summary>
    /// <param name="userId">Who asked for the job, if a user did.</param>
    public IDisposable NoteUnstoppable(Job job, int? userId)
    {
        var work = new Work(job.GetType(), job.Id, userId, Stopwatch.GetTimestamp());
        unstoppable[work] = true;
        return new Lease(() => unstoppable.TryRemove(work, out _));
    }

    /// <summary>
    /// Waits until fewer judgings run tests than the process has workers. So when a stalled compile ends, its program
    /// is not timed beside more others than usual.
    /// </summary>
    public async Task<IDisposable> WaitToTestAsync(CancellationToken cancellation)
    {
        if (!await testing.WaitAsync(TimeSpan.Zero, cancellation))
        {
            Interlocked.Increment(ref waitingToTest);
            try
            {
                await testing.WaitAsync(cancellation);
            }
            finally
            {
                Interlocked.Decrement(ref waitingToTest);
            }
        }

        return new Lease(() => testing.Release());
    }

    public bool IsStalled(Job job) => Stalled.Any(work => work.Table == job.GetType() && work.Id == job.Id);

    public int[] StalledUsers() => [.. Stalled.Select(work => work.UserId).OfType<int>()];

    public bool MayTakeJob(WorkerPool pool) =>
        pool.SpareQueue is not null
        && inHand.CountIn(pool) is var jobs
        && jobs >= pool.Workers
        && jobs < pool.Workers + Count
        && Stalled.Count() >= jobs;

    /// <summary>How long it is until another job stalls, or null if none is on its way to that.</summary>
    public TimeSpan? UntilNextStall() =>
        unstoppable
            .Keys.Select(work => (TimeSpan?)(patience.Stall - work.Age))
            .Where(left => left > TimeSpan.Zero)
            .Min();

    public void Dispose() => testing.Dispose();

    private sealed record Work(Type Table, long Id, int? UserId, long Start)
    {
        public TimeSpan Age => Stopwatch.GetElapsedTime(Start);
    }
}
