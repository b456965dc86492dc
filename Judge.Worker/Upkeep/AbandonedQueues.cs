using Hangfire;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Worker.Jobs;

namespace Judge.Worker.Upkeep;

/// <summary>
/// Deletes the Hangfire jobs in queues that no process serves, which PostgreSQL would keep for ever. Such a queue is
/// left by the last worker with some set of languages, or by a process that had one of its own. No work is
/// lost, since the dispatcher hands an unfinished job over again.
/// </summary>
internal sealed class AbandonedQueues(JobStorage storage, IBackgroundJobClient hangfire, JudgeDatabase database)
{
    /// <returns>How many jobs were deleted.</returns>
    public async Task<int> ClearAsync(CancellationToken cancellation)
    {
        if (!database.IsShared)
        {
            return 0;
        }

        var queues = storage.GetMonitoringApi().Queues().Select(queue => queue.Name).ToList();

        // This includes the processes of the last hour. Just after an outage, even those that live have no lease.
        var nodes = await NodeTable.ReadAllAsync(database);
        var served = nodes.SelectMany(WorkerPool.QueuesOf).Select(one => one.Queue);
        string[] abandoned = [.. queues.Except(served.Append(WorkerPool.SiteQueue))];
        var count = 0;
        while (abandoned.Length > 0 && TryDeleteNext(abandoned, cancellation))
        {
            count++;
        }

        return count;
    }

    // Deleting a job leaves its entry in the queue. Only a fetch removes that, and a fetch waits until there is one.
    private bool TryDeleteNext(string[] queues, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(2));
        try
        {
            using var connection = storage.GetConnection();
            using var fetched = connection.FetchNextJob(queues, patience.Token);
            hangfire.Delete(fetched.JobId);
            fetched.RemoveFromQueue();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
