using Judge.App.Jobs;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Operations;

/// <param name="LongestWait">How long the oldest waiting submission has waited.</param>
/// <param name="OpenFaults">Judge errors that no later judging has put right.</param>
public sealed record SiteMetrics(
    IReadOnlyList<JobCount> Jobs,
    TimeSpan LongestWait,
    ResultTotals Results,
    int Workers,
    int OpenFaults,
    ByteSize FreeSpace
);

/// <summary>Totals over the first results of all submissions.</summary>
public sealed class ResultTotals
{
    public static readonly IReadOnlyList<double> Buckets = [0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

    private readonly Dictionary<Verdict, long> verdicts = [];
    private readonly long[] within = new long[Buckets.Count];

    public long Count { get; private set; }

    /// <summary>The sum of the times from receiving a submission to its result.</summary>
    public double Seconds { get; private set; }

    /// <summary>For each of the <see cref="Buckets"/>, how many results took at most that many seconds.</summary>
    public IReadOnlyList<long> Within => within;

    public long CountOf(Verdict verdict) => verdicts.GetValueOrDefault(verdict);

    internal void Add(Verdict verdict, double seconds)
    {
        (verdicts[verdict], Count, Seconds) = (CountOf(verdict) + 1, Count + 1, Seconds + seconds);
        for (var at = 0; at < within.Length; at++)
        {
            within[at] += seconds <= Buckets[at] ? 1 : 0;
        }
    }
}

/// <summary>
/// Reads the site's figures from the database. So they count the work of every worker, are the same from every site,
/// and outlive a restart.
/// </summary>
public sealed class MetricsReader(
    JudgeDb db,
    JobQueue queue,
    KnownNodes knownNodes,
    DataFolder data,
    TimeProvider clock
)
{
    public async Task<SiteMetrics> ReadAsync() =>
        new(
            await queue.CountAsync(),
            await LongestWaitAsync(),
            await ResultsAsync(),
            knownNodes.Judging.Sum(node => node.Workers),
            await JudgeErrors.OpenJudgeErrors(db).CountAsync(),
            data.FreeSpace
        );

    private async Task<TimeSpan> LongestWaitAsync()
    {
        var oldest = await JobKinds
            .Submission.JobsIn(db)
            .Where(row => row.Status == JobStatus.Queued && row.Progress == 0)
            .OrderBy(row => row.Id)
            .Select(row => (DateTimeOffset?)row.QueuedAt)
            .FirstOrDefaultAsync();
        return clock.GetUtcNow() - oldest is { Ticks: > 0 } wait ? wait : TimeSpan.Zero;
    }

    // Only first judgings are counted. Nothing deletes or changes one that is done, so no counter goes down.
    private async Task<ResultTotals> ResultsAsync()
    {
        var totals = new ResultTotals();
        var done = JobKinds
            .Submission.JobsIn(db)
            .Where(row => row.Status == JobStatus.Done && row.Verdict != null)
            .Select(row => new
            {
                Verdict = row.Verdict!.Value,
                row.QueuedAt,
                row.FinishedAt,
            });
        await foreach (var row in done.AsAsyncEnumerable())
        {
            // A worker's clock may be behind the site's.
            totals.Add(row.Verdict, Math.Max(0, (row.FinishedAt - row.QueuedAt)?.TotalSeconds ?? 0));
        }

        return totals;
    }
}
