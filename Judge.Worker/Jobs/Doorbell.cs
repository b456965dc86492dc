using Hangfire;
using Judge.Data.Nodes;
using Judge.Worker.Nodes;

namespace Judge.Worker.Jobs;

/// <summary>
/// Puts shifts on Hangfire's queue, one at a time. Each process has a queue of its own, because only it knows what its
/// workers can do. Hangfire then wakes them within the process, and nothing waits for its polling.
/// </summary>
internal sealed class Doorbell(
    JobStorage storage,
    IBackgroundJobClient jobs,
    KnownNodes knownNodes,
    Heartbeat heartbeat
)
{
    /// <summary>A ring that is not answered by then is taken for lost.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TidyInterval = TimeSpan.FromMinutes(10);

    private long ringsUntil;
    private long nextTidying = Environment.TickCount64 + (long)NodeTable.Lease.TotalMilliseconds;

    public string Queue { get; } = $"{knownNodes.Id:N}";

    public bool IsRinging => Environment.TickCount64 < Volatile.Read(ref ringsUntil);

    public void Ring()
    {
        Volatile.Write(ref ringsUntil, Environment.TickCount64 + (long)Patience.TotalMilliseconds);
        jobs.Create<Shift>(shift => shift.RunAsync(), new Hangfire.States.EnqueuedState(Queue));
    }

    public void Answered() => Volatile.Write(ref ringsUntil, 0);

    /// <summary>Now and then deletes the shifts of dead processes, which Hangfire would keep for ever.</summary>
    public async Task TidyAsync()
    {
        if (Environment.TickCount64 < nextTidying)
        {
            return;
        }

        nextTidying = Environment.TickCount64 + (long)TidyInterval.TotalMilliseconds;
        var monitor = storage.GetMonitoringApi();
        var owners = monitor
            .Queues()
            .Select(queue => Guid.TryParse(queue.Name, out var id) ? id : (Guid?)null)
            .Where(id => id is not null);
        foreach (var queue in (await heartbeat.DeadAmongAsync(owners)).Select(id => $"{id:N}"))
        {
            foreach (
                var job in monitor
                    .EnqueuedJobs(queue, 0, 1000)
                    .Select(job => job.Key)
                    .Concat(monitor.FetchedJobs(queue, 0, 1000).Select(job => job.Key))
            )
            {
                jobs.Delete(job);
            }
        }
    }
}
