namespace Judge.Benchmarks.Rows;

/// <summary>A whole <c>judge bench</c> with nothing remembered, beside the time of the programs that it runs.</summary>
internal static class BenchOverhead
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (data, seeds) = (await bench.NewDataAsync(), bench.Size(50, 4));
        return
        [
            await MeasureAsync(data, "cluster", "Reference.cs", seeds, Target.AtMost(1.1)),
            await MeasureAsync(data, "puzzle", "Reference.cs", seeds, Target.AtMost(1.1)),
            await MeasureAsync(data, "cluster", "Greedy.cs", seeds, Target.None),
        ];
    }

    private static async Task<Figure> MeasureAsync(
        string data,
        string problem,
        string solution,
        int seeds,
        Target target
    )
    {
        var remembered = Path.Join(data, "cache/bench");
        if (Directory.Exists(remembered))
        {
            Directory.Delete(remembered, recursive: true);
        }

        var (source, own) = (Path.Join(Commands.Root, "ReferenceSolutions", problem, solution), 0.0);
        var whole = await Samples.TimeAsync(async () =>
        {
            var runs = (await Commands.JudgeOn(data, "bench", problem, source, "--seeds", $"1-{seeds}").JsonAsync())
                .Items("programs")
                .Single()
                .Items("seeds");
            own = runs.Sum(run => run.Number("cpuMs")) / Environment.ProcessorCount;
        });
        return new(
            $"`judge bench` of {problem}'s {solution} on {seeds} seeds",
            whole,
            "Its CPU time, shared among the cores",
            own,
            target
        );
    }
}
