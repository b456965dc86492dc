namespace Judge.Benchmarks.Rows;

/// <summary>How long commands take to start on a data folder that is in use, beside one that does nothing.</summary>
internal static class StartUp
{
    private const string Problem = "bridges",
        Beside = "`judge --version`";

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var data = await bench.NewDataAsync();
        var sample = Path.Join(Commands.Root, "Problems", Problem, "samples/1");
        Func<Task<double>>[] measures =
        [
            () => TimeAsync(Commands.Judge("--version"), "."),
            () =>
                TimeAsync(
                    Commands.JudgeOn(
                        data,
                        ["check", Problem, $"{sample}.in", $"{sample}.ans", "--answer", $"{sample}.ans"]
                    ),
                    "\"AC\""
                ),
            () => ServeAsync(bench, data),
            () => TimeAsync(Commands.JudgeOn(data, "user", "token", Bench.Admin), "\"token\""),
        ];

        // The first round fills the page cache, and the data folder's own.
        await Samples.MediansAsync(rounds: 1, measures);
        var times = await Samples.MediansAsync(bench.Size(9, 3), measures);
        return
        [
            new("`judge check` on a built-in problem", times[1], Beside, times[0], Target.AtMost(7)),
            new("From the launch of `judge serve` to its first page", times[2], Beside, times[0], Target.AtMost(12)),
            new("`judge user token`", times[3], Beside, times[0], Target.None),
        ];
    }

    private static Task<double> TimeAsync(CliWrap.Command command, string expected) =>
        Samples.TimeAsync(async () =>
            MeasurementException.Require(
                (await command.OutputAsync()).Contains(expected),
                $"'{command}' did not print {expected}."
            )
        );

    private static async Task<double> ServeAsync(Bench bench, string data)
    {
        Server? server = null;
        var time = await Samples.TimeAsync(async () =>
        {
            server = await bench.LaunchAsync(Environment.ProcessorCount, data);
            using var visitor = new Visitor(server);
            await visitor.TimeAsync("/problems", $"/problems/{Problem}");
        });
        await server!.SettleAsync();
        server.Dispose();
        return time;
    }
}
