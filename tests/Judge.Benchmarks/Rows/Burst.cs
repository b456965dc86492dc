namespace Judge.Benchmarks.Rows;

/// <summary>
/// From the first of many submissions to the last verdict, on a server with two workers and on one with one.
/// </summary>
internal static class Burst
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var count = bench.Size(200, 30);
        var (two, one) = (await bench.ServeAsync(workers: 2), await bench.ServeAsync(workers: 1));
        await Task.WhenAll(RateAsync(two, count / 4), RateAsync(one, count / 4));
        var rates = await Samples.MediansAsync(rounds: 1, () => RateAsync(two, count), () => RateAsync(one, count));
        return
        [
            new(
                $"A burst of {count} submissions on two workers",
                rates[0],
                "One worker",
                rates[1],
                Target.AtLeast(1.7),
                "a second"
            ),
        ];
    }

    private static async Task<double> RateAsync(Server server, int count)
    {
        await server.SettleAsync();
        return count * 1000 / await Samples.TimeAsync(() => server.JudgeManyAsync(count, Sums.Slug(10), Sums.C));
    }
}
