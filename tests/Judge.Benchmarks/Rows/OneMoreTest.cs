namespace Judge.Benchmarks.Rows;

/// <summary>
/// The cost of one more test: the time to a verdict with many tests, minus the time with one, divided by the difference
/// in tests.
/// </summary>
internal static class OneMoreTest
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var server = await bench.ServeAsync(workers: 1);
        var program = await bench.CompileAsync(Sums.C.Source);
        for (var round = 0; round < bench.Size(3, 1); round++)
        {
            await JudgeAsync(server, Sums.Many);
        }

        await server.SettleAsync();
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            () => JudgeAsync(server, Sums.Many),
            () => JudgeAsync(server, 1),
            () => SpawnAsync("bwrap", "--unshare-all", "--ro-bind", "/", "/", program),
            () => SpawnAsync(program)
        );
        var each = (times[0] - times[1]) / (Sums.Many - 1);
        return
        [
            new("One more test of a trivial program", each, "`bwrap --unshare-all`", times[2], Target.AtMost(0.4)),
            new("The same", each, "A bare spawn", times[3], Target.AtMost(1.5) with { Words = "long aim: 1.5x" }),
        ];

        async Task<double> SpawnAsync(params string[] command) =>
            (await bench.TimeAsync(command, times: 40, Sums.Input, Sums.Answer)).Average(run => run.Wall);
    }

    private static async Task<double> JudgeAsync(Server server, int tests)
    {
        var id = 0L;
        var time = await Samples.TimeAsync(async () =>
        {
            id = await server.SubmitAsync(Sums.Slug(tests), Sums.C);
            await server.AwaitNewestAsync(pauseMs: 25);
        });
        var passed = (await server.AwaitAcceptanceAsync(id))
            .Items("groups")
            .SelectMany(group => group.Items("tests"))
            .Where(test => test.Text("verdict") == "AC");
        MeasurementException.Require(
            passed.DistinctBy(test => test.Text("name")).Count() == tests,
            $"Not all {tests} tests have a result."
        );
        return time;
    }
}
