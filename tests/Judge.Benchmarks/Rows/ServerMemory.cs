namespace Judge.Benchmarks.Rows;

/// <summary>
/// The resident memory of a server that really judges every submission, while a visitor reads its pages.
/// </summary>
internal static class ServerMemory
{
    private const int Batch = 100;

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var few = bench.Size(1000, Batch);
        var server = await bench.ServeAsync(Environment.ProcessorCount);
        using var visitor = new Visitor(server);
        await visitor.SignInAsync(Bench.Admin);
        var early = await AfterAsync(few);
        var late = await AfterAsync(9 * few);
        return
        [
            new(
                $"The server's memory after {10 * few:#,0} submissions",
                late,
                $"After {few:#,0}",
                early,
                Target.AtMost(1.2),
                "MB"
            ),
            new("The same, idle", late, "The bound", 250, Target.AtMost(1), "MB"),
        ];

        async Task<double> AfterAsync(int submissions)
        {
            for (var sent = 0; sent < submissions; sent += Batch)
            {
                await server.JudgeManyAsync(Batch, Sums.Slug(1), Sums.Python);
                foreach (
                    var page in new[]
                    {
                        "/problems",
                        $"/problems/{Sums.Slug(1)}",
                        "/submissions",
                        $"/submissions/{sent + 1}",
                        "/standings",
                    }
                )
                {
                    await visitor.TimeAsync(page, Bench.Admin);
                }
            }

            await server.SettleAsync();
            return server.ResidentMegabytes;
        }
    }
}
