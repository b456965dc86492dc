using System.Text;
using Judge.App.Jobs;
using Judge.App.Operations;
using Judge.Core;

namespace Judge.Web.Monitoring;

/// <summary>Writes the site's figures in Prometheus's text format.</summary>
internal sealed class PrometheusText
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private static readonly Dictionary<JobKind, string> JudgingReasons = new()
    {
        [JobKinds.Submission] = "submitted",
        [JobKinds.Rejudge] = "rejudge",
        [JobKinds.Final] = "final",
        [JobKinds.Preview] = "preview",
    };

    private readonly StringBuilder text = new();

    public static string Of(SiteMetrics metrics)
    {
        var page = new PrometheusText();
        page.AddJobs(metrics);
        page.AddResults(metrics.Results);
        page.AddGauge("judge_workers", "Workers that are running, on all machines.", metrics.Workers);
        page.AddGauge("judge_errors_open", "Judge errors that no later judging has put right.", metrics.OpenFaults);
        page.AddGauge("judge_disk_free_bytes", "Free space in this process's data folder.", metrics.FreeSpace.Bytes);
        return page.text.ToString();
    }

    private static string Label(string name, object value) => $"{{{name}=\"{value}\"}}";

    private void AddJobs(SiteMetrics metrics)
    {
        var judgings = metrics.Jobs.Where(count => JudgingReasons.ContainsKey(count.Kind)).ToList();
        Add(
            "judge_queue_length",
            "gauge",
            "Judgings that wait for a worker.",
            judgings.Select(count => (Label("reason", JudgingReasons[count.Kind]), (double)count.Waiting))
        );
        AddGauge(
            "judge_queue_wait_seconds",
            "How long the oldest waiting submission has waited.",
            metrics.LongestWait.TotalSeconds
        );
        AddGauge("judge_judgings_running", "Judgings that a worker has taken.", judgings.Sum(count => count.Running));
        Add(
            "judge_jobs_waiting",
            "gauge",
            "Jobs of every kind that wait for a worker.",
            metrics.Jobs.Select(count => (Label("kind", count.Kind.Name), (double)count.Waiting))
        );
        Add(
            "judge_jobs_running",
            "gauge",
            "Jobs of every kind that a worker has taken.",
            metrics.Jobs.Select(count => (Label("kind", count.Kind.Name), (double)count.Running))
        );
    }

    private void AddResults(ResultTotals results)
    {
        Add(
            "judge_result_seconds",
            "histogram",
            "From receiving a submission to its first result.",
            [
                .. ResultTotals.Buckets.Zip(results.Within, (bound, count) =>
                    ("_bucket" + Label("le", bound), (double)count)
                ),
                ("_bucket" + Label("le", "+Inf"), results.Count),
                ("_sum", results.Seconds),
                ("_count", results.Count),
            ]
        );
        Add(
            "judge_verdicts_total",
            "counter",
            "Submissions by their first verdict.",
            Enum.GetValues<Verdict>()
                .Except([Verdict.Invalid, Verdict.SK])
                .Select(verdict => (Label("verdict", verdict), (double)results.CountOf(verdict)))
        );
    }

    private void AddGauge(string name, string help, double value) => Add(name, "gauge", help, [("", value)]);

    private void Add(string name, string type, string help, IEnumerable<(string Suffix, double Value)> samples)
    {
        text.Append($"# HELP {name} {help}\n# TYPE {name} {type}\n");
        foreach (var (suffix, value) in samples)
        {
            text.Append($"{name}{suffix} {value:0.###}\n");
        }
    }
}
