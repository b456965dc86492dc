namespace Judge.Benchmarks.Rows;

/// <summary>
/// The CPU time that the judge reports to an admin, beside what the kernel counts for the same program outside the
/// sandbox.
/// </summary>
internal static class ReportedTime
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var server = await bench.ServeAsync(workers: 1);
        var solution = await Sums.SpinningAsync(bench, milliseconds: 1000);
        var program = await bench.CompileAsync(solution.Source);
        var times = await Samples.MediansAsync(
            bench.Size(5, 1),
            async () =>
                (await server.AwaitAcceptanceAsync(await server.SubmitAsync(Sums.Slug(1), solution), pauseMs: 200))
                    .Items("groups")
                    .SelectMany(group => group.Items("tests"))
                    .Max(test => test.Number("cpuMs")),
            async () => (await bench.TimeAsync([program], input: Sums.Input, expected: Sums.Answer))[0].Cpu
        );
        return [new("Reported CPU time of a one-second program", times[0], "Run bare", times[1], Target.Within(3))];
    }
}
