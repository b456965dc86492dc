using System.Collections.Concurrent;
using System.Diagnostics;
using Judge.App.Jobs;

namespace Judge.Worker.Jobs;

/// <summary>
/// What only this process knows about jobs: which its workers are running, and which wait for a retry.
/// </summary>
internal sealed class JobsInHand
{
    // A job can be here twice, because Hangfire may deliver it twice.
    private readonly ConcurrentDictionary<Delivery, bool> running = [];
    private readonly ConcurrentDictionary<(JobKind Kind, long Id), long> delayedUntil = [];
    private readonly Lock adding = new();

    /// <inheritdoc cref="JobSelector.SuspectAttempts"/>
    public bool HasSuspect => running.Keys.Any(job => job.IsSuspect);

    /// <summary>The <see cref="Stopwatch"/> timestamp at which the oldest running job began, if any runs.</summary>
    public long? OldestStart => running.Keys.Min(job => (long?)job.Start);

    /// <summary>
    /// Notes that a worker has the job, until the result is disposed of. Returns null for a job that this process must
    /// leave to another: one that has just failed here, or a second suspect.
    /// </summary>
    public IDisposable? TryAdd(JobKind kind, long id, bool isSuspect)
    {
        lock (adding)
        {
            if ((isSuspect && HasSuspect) || delayedUntil.GetValueOrDefault((kind, id)) > Environment.TickCount64)
            {
                return null;
            }

            var delivery = new Delivery(this, kind, id, isSuspect);
            running[delivery] = true;
            return delivery;
        }
    }

    public bool Contains(JobKind kind, long id) => running.Keys.Any(job => job.Kind == kind && job.Id == id);

    public int CountIn(WorkerPool pool) => running.Keys.Count(job => pool.Kinds.Contains(job.Kind));

    public void Delay(JobKind kind, long id, TimeSpan delay) =>
        delayedUntil[(kind, id)] = Environment.TickCount64 + (long)delay.TotalMilliseconds;

    /// <summary>The ids of the jobs that this process must not start now.</summary>
    public IEnumerable<long> Unavailable(JobKind kind)
    {
        // In this order, because a worker delays a failed job before it lets go of it.
        List<long> ids = [.. running.Keys.Where(job => job.Kind == kind).Select(job => job.Id)];
        foreach (var delayed in delayedUntil)
        {
            if (delayed.Value <= Environment.TickCount64)
            {
                delayedUntil.TryRemove(delayed);
            }
            else if (delayed.Key.Kind == kind)
            {
                ids.Add(delayed.Key.Id);
            }
        }

        return ids;
    }

    private sealed class Delivery(JobsInHand owner, JobKind kind, long id, bool isSuspect) : IDisposable
    {
        public JobKind Kind => kind;

        public long Id => id;

        public bool IsSuspect => isSuspect;

        public long Start { get; } = Stopwatch.GetTimestamp();

        public void Dispose() => owner.running.TryRemove(this, out _);
    }
}
