using System.Diagnostics;

namespace Judge.Benchmarks;

internal static class Samples
{
    public static double Median(this IEnumerable<double> samples) => samples.Percentile(50);

    /// <summary>By nearest rank: the least sample that this percentage of them do not exceed.</summary>
    public static double Percentile(this IEnumerable<double> samples, int percent)
    {
        List<double> sorted = [.. samples.Order()];
        return sorted[(((sorted.Count * percent) + 99) / 100) - 1];
    }

    /// <summary>
    /// Samples the measures in alternation and returns their medians, so that a drift in the machine's speed affects
    /// all alike.
    /// </summary>
    public static async Task<double[]> MediansAsync(int rounds, params Func<Task<double>>[] measures)
    {
        var samples = Array.ConvertAll(measures, _ => new List<double>());
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (measure, own) in measures.Zip(samples))
            {
                own.Add(await measure());
            }
        }

        return Array.ConvertAll(samples, Median);
    }

    public static double Time(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public static async Task<double> TimeAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>
    /// Repeats work in this process until the runtime has optimised it, as it has in a server that has been up for a
    /// while.
    /// </summary>
    public static void WarmUp(Action work)
    {
        for (var watch = Stopwatch.StartNew(); watch.ElapsedMilliseconds < 400; )
        {
            work();
        }
    }
}
