namespace Judge.Benchmarks.Rows;

/// <summary>
/// Times the problem page while every core runs a CPU-bound submission, and compares it with the idle server.
/// </summary>
internal static class BusySite
{
    private const int Rounds = 3;

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (workers, requests) = (Environment.ProcessorCount, bench.Size(100, 20));
        var server = await bench.ServeAsync(workers);
        var spinning = await Sums.SpinningAsync(bench, milliseconds: requests * 2);
        using var visitor = new Visitor(server);
        await visitor.SignInAsync(Bench.Admin);
        await server.JudgeManyAsync(10, Sums.Slug(10), Sums.C);
        await Samples.MediansAsync(bench.Size(500, 100), ReadAsync);

        List<double> idle = [],
            busy = [];
        for (var round = 0; round < Rounds; round++)
        {
            await server.SettleAsync();
            idle.AddRange(await SampleAsync());

            // Submit one for each worker, and one more. While that last one is queued, every worker is known to be
            // busy.
            List<long> ids = [];
            while (ids.Count <= workers)
            {
                ids.Add(await server.SubmitAsync(Sums.Slug(10), spinning));
            }

            busy.AddRange(
                await SampleAsync(async () =>
                    (await server.GetAsync($"/api/v1/submissions/{ids[^1]}")).Text("status") == "queued"
                )
            );
            foreach (var id in ids)
            {
                await server.AwaitAcceptanceAsync(id, pauseMs: 100);
            }
        }

        return
        [
            new(
                "The problem page while every worker is busy, 95th percentile",
                busy.Percentile(95),
                "Idle",
                idle.Percentile(95),
                Target.AtMost(3)
            ),
        ];

        Task<double> ReadAsync() => visitor.TimeAsync("/problems/coffee", "Coffee Breaks");

        // The requests have pauses between them, as real visits do, so the server must win a core back for each one.
        async Task<List<double>> SampleAsync(Func<Task<bool>>? counts = null)
        {
            List<double> kept = [];
            while (kept.Count < requests)
            {
                List<double> batch = [];
                for (; batch.Count < 10; await Task.Delay(5))
                {
                    batch.Add(await ReadAsync());
                }

                if (counts is not null && !await counts())
                {
                    break;
                }

                kept.AddRange(batch);
            }

            return kept;
        }
    }
}
