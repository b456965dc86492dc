using System.Text;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>
/// The workers, in any number of processes, that can do the same jobs and therefore share one Hangfire queue. Judging
/// workers with the same languages form a pool. The sites form another, for uploads and upkeep.
/// </summary>
/// <param name="Workers">How many of them are in this process.</param>
internal sealed record WorkerPool(string Queue, int Workers)
{
    public const string SiteQueue = "site";

    /// <summary>How many uploads one site reads at once.</summary>
    private const int SiteWorkers = 2;

    /// <summary>In order of priority.</summary>
    public IEnumerable<JobKind> Kinds => JobKinds.All.Where(kind => kind.RunsOnSite == (Queue == SiteQueue));

    /// <summary>
    /// The queue of this process's <see cref="SpareWorkers"/>, or null if the pool has none. No other process shares
    /// it, because they would take the jobs that were meant for an idle worker elsewhere.
    /// </summary>
    public string? SpareQueue { get; private init; }

    /// <summary>Hangfire's queues that a process serves, and with how many threads.</summary>
    public static IEnumerable<(string Queue, int Threads)> QueuesOf(Node node)
    {
        foreach (var pool in Of(node))
        {
            // A site has one more thread than it has workers, so that uploads never hold up its upkeep.
            yield return (pool.Queue, pool.Queue == SiteQueue ? pool.Workers + 1 : pool.Workers);
            if (pool.SpareQueue is { } spare)
            {
                yield return (spare, SpareWorkers.Count);
            }
        }
    }

    /// <summary>The pools in which a process has workers.</summary>
    public static IEnumerable<WorkerPool> Of(Node node)
    {
        if (node.Workers > 0)
        {
            var languages = node.Languages.All.Select(language => language.Id).Order(StringComparer.Ordinal);
            var hash = ContentHash.Of(Encoding.UTF8.GetBytes(string.Join(' ', languages)));
            yield return new WorkerPool($"judging-{hash[..8]}", node.Workers)
            {
                SpareQueue = $"spare-{node.Id.ToString("N")[^12..]}",
            };
        }

        if (node.IsSite)
        {
            yield return new WorkerPool(SiteQueue, SiteWorkers);
        }
    }

    /// <summary>The running jobs of this pool's kinds, in every process.</summary>
    public async Task<List<(JobKind Kind, Job Job)>> ReadRunningAsync(JudgeDb db)
    {
        List<(JobKind, Job)> running = [];
        foreach (var table in Kinds.GroupBy(kind => kind.Table))
        {
            var jobs = table.First().TableIn(db).AsNoTracking().Where(job => job.Status == JobStatus.Running);
            foreach (var job in await jobs.ToListAsync())
            {
                running.AddRange(table.Where(kind => kind.Includes(job)).Select(kind => (kind, job)));
            }
        }

        return running;
    }
}
