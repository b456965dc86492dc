using Judge.App.Jobs;
using Judge.App.Standings;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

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

    internal ResultTotals Copy()
    {
        var copy = new ResultTotals { Count = Count, Seconds = Seconds };
        within.CopyTo(copy.within, 0);
        foreach (var (verdict, count) in verdicts)
        {
            copy.verdicts[verdict] = count;
        }

        return copy;
    }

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
    IMemoryCache cache,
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

    // Only first judgings are counted. Nothing deletes or changes one that is done, so no counter goes down, and each
    // is read once: a later call reads only newer judgings, and those that were unfinished.
    private async Task<ResultTotals> ResultsAsync() =>
        (await cache.UpdateAsync<CountedResults>(typeof(CountedResults), CatchUpAsync)).Totals;

    private async Task<CountedResults> CatchUpAsync(CountedResults? counted)
    {
        var (earlier, from, pending) = counted ?? new CountedResults(new ResultTotals(), 0, []);
        var (totals, newest) = (earlier.Copy(), await db.Judgings.MaxAsync(row => (long?)row.Id) ?? 0);
        var first = JobKinds.Submission.JobsIn(db);
        var rows = first
            .Where(row => row.Id > from && row.Id <= newest)
            .Concat(first.Where(row => EF.Parameter(pending).Contains(row.Id)))
            .Select(row => new
            {
                row.Id,
                row.Status,
                row.Verdict,
                row.QueuedAt,
                row.FinishedAt,
            });
        List<long> unfinished = [];
        await foreach (var row in rows.AsAsyncEnumerable())
        {
            if (row is { Status: JobStatus.Done, Verdict: { } verdict })
            {
                // A worker's clock may be behind the site's.
                totals.Add(verdict, Math.Max(0, (row.FinishedAt - row.QueuedAt)?.TotalSeconds ?? 0));
            }
            else
            {
                unfinished.Add(row.Id);
            }
        }

        return new CountedResults(totals, Math.Max(from, newest), unfinished);
    }

    /// <summary>
    /// The totals of the first judgings up to the id <paramref name="Newest"/>, but for the unfinished.
    /// </summary>
    private sealed record CountedResults(ResultTotals Totals, long Newest, List<long> Unfinished);
}
