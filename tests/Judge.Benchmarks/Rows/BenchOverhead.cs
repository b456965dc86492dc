namespace Judge.Benchmarks.Rows;

/// <summary>A whole <c>judge bench</c>, beside the time of the programs that it runs.</summary>
internal static class BenchOverhead
{
    /// <summary>Contestants' programs use most of the time limit, and the references use under a third.</summary>
    private const string TwoMoreSeconds = """
        static class Delay
        {
            [System.Runtime.CompilerServices.ModuleInitializer]
            internal static void Spin()
            {
                while (Environment.CpuUsage.TotalTime.TotalSeconds < 2) { }
            }
        }
        """;

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (data, seeds) = (await bench.NewDataAsync(), bench.Size(50, 2));
        var (cluster, puzzle, slower) = (ReferenceOf("cluster"), ReferenceOf("puzzle"), Path.Join(data, "slower.cs"));
        await File.WriteAllTextAsync(slower, await File.ReadAllTextAsync(cluster) + TwoMoreSeconds);
        return
        [
            await FirstAsync("cluster", slower, "a program of 3 s"),
            await FirstAsync("cluster", cluster, "the reference"),
            await FirstAsync("puzzle", puzzle, "the reference"),
            await MeasureAsync(data, "puzzle", puzzle, seeds, "the reference, once the inputs are made"),
        ];

        Task<Figure> FirstAsync(string problem, string source, string what)
        {
            if (Path.Join(data, "cache/bench") is var remembered && Directory.Exists(remembered))
            {
                Directory.Delete(remembered, recursive: true);
            }

            return MeasureAsync(data, problem, source, seeds, what);
        }
    }

    private static string ReferenceOf(string problem) =>
        Path.Join(Commands.Root, "ReferenceSolutions", problem, "Reference.cs");

    private static async Task<Figure> MeasureAsync(string data, string problem, string source, int seeds, string what)
    {
        var own = 0.0;
        var whole = await Samples.TimeAsync(async () =>
        {
            var result = await Commands
                .JudgeOn(data, "bench", problem, source, "--seeds", $"1-{seeds}", "--again")
                .JsonAsync();
            own = result.Items("programs").Single().Items("seeds").Sum(run => run.Number("cpuMs"));
        });
        return new(
            $"`judge bench` on {seeds} seeds of `{problem}`, with {what}",
            whole,
            "Its CPU time, shared among the cores",
            own / Environment.ProcessorCount,
            Target.AtMost(1.1)
        );
    }
}
