using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Storage;
using Judge.Web.Pages.Admin;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Monitoring;

/// <summary>
/// The site's figures in Prometheus's text format. All are read from the database, so they count the work of every
/// worker, are the same from every web process, and outlive a restart.
/// </summary>
internal sealed class Metrics(
    JudgeDb db,
    OverviewReader overview,
    KnownNodes knownNodes,
    DataFolder data,
    TimeProvider clock
)
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private static readonly double[] Buckets = [0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

    private readonly StringBuilder text = new();

    public async Task<string> ReadAsync()
    {
        await AddQueueAsync();
        await AddResultsAsync();
        Add(
            "judge_workers",
            "gauge",
            "Workers that are running, on all machines.",
            [("", knownNodes.Judging.Sum(node => node.Workers))]
        );
        Add(
            "judge_errors_open",
            "gauge",
            "Judge errors that no later judging has put right.",
            [("", await overview.OpenFaults.CountAsync())]
        );
        Add(
            "judge_disk_free_bytes",
            "gauge",
            "Free space in this process's data folder.",
            [("", data.FreeSpace.Bytes)]
        );
        return text.ToString();
    }

    private static string Label(string name, object value) => $"{{{name}=\"{value}\"}}";

    private async Task AddQueueAsync()
    {
        var queued = db.Judgings.Where(row => row.Status == JobStatus.Queued);
        var lengths = await queued
            .GroupBy(row => row.Reason)
            .Select(group => new { group.Key, Count = group.Count() })
            .ToDictionaryAsync(row => row.Key, row => row.Count);
        var oldest = await queued
            .Where(row => row.Reason == JudgingReason.Submitted)
            .OrderBy(row => row.Id)
            .Take(1)
            .Select(row => row.QueuedAt)
            .ToListAsync();
        Add(
            "judge_queue_length",
            "gauge",
            "Judgings that wait for a worker.",
            Enum.GetValues<JudgingReason>()
                .Select(reason =>
                    (Label("reason", $"{reason}".ToLowerInvariant()), (double)lengths.GetValueOrDefault(reason))
                )
        );
        Add(
            "judge_queue_wait_seconds",
            "gauge",
            "How long the oldest waiting submission has waited.",
            [("", oldest is [var since] ? Math.Max(0, (clock.GetUtcNow() - since).TotalSeconds) : 0)]
        );
        Add(
            "judge_judgings_running",
            "gauge",
            "Judgings that a worker has taken.",
            [("", await db.Judgings.CountAsync(row => row.Status == JobStatus.Running))]
        );
    }

    // Only first judgings are counted: nothing deletes or changes one that is done, so no counter goes down.
    private async Task AddResultsAsync()
    {
        var (verdicts, within, count, sum) = (new Dictionary<Verdict, long>(), new long[Buckets.Length], 0L, 0.0);
        var done = db.Judgings.Where(row =>
            row.Status == JobStatus.Done && row.Reason == JudgingReason.Submitted && row.Verdict != null
        );
        await foreach (
            var row in done.Select(row => new
                {
                    Verdict = row.Verdict!.Value,
                    row.QueuedAt,
                    row.FinishedAt,
                })
                .AsAsyncEnumerable()
        )
        {
            // A worker's clock may be behind the site's.
            var seconds = Math.Max(0, (row.FinishedAt - row.QueuedAt)?.TotalSeconds ?? 0);
            (verdicts[row.Verdict], count, sum) = (
                verdicts.GetValueOrDefault(row.Verdict) + 1,
                count + 1,
                sum + seconds
            );
            for (var at = 0; at < Buckets.Length; at++)
            {
                within[at] += seconds <= Buckets[at] ? 1 : 0;
            }
        }

        Add(
            "judge_result_seconds",
            "histogram",
            "From receiving a submission to its first result.",
            [
                .. Buckets.Select((bound, at) => ("_bucket" + Label("le", bound), (double)within[at])),
                ("_bucket" + Label("le", "+Inf"), count),
                ("_sum", sum),
                ("_count", count),
            ]
        );
        Add(
            "judge_verdicts_total",
            "counter",
            "Submissions by their first verdict.",
            Enum.GetValues<Verdict>()
                .Except([Verdict.Invalid, Verdict.SK])
                .Select(verdict => (Label("verdict", verdict), (double)verdicts.GetValueOrDefault(verdict)))
        );
    }

    private void Add(string name, string type, string help, IEnumerable<(string Suffix, double Value)> samples)
    {
        text.Append($"# HELP {name} {help}\n# TYPE {name} {type}\n");
        foreach (var (suffix, value) in samples)
        {
            text.Append($"{name}{suffix} {value:0.###}\n");
        }
    }
}
