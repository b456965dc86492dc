using System.Diagnostics;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// A contest's start. Pupils sign in, submit in the browser, and watch their result and the standings. The baseline is
/// a second server that gets the same submissions at the same moments through the API.
/// </summary>
internal static class School
{
    /// <summary>Marks a result that is not final yet.</summary>
    private const string LiveResult = "data-live=\"Live\"";

    private static readonly string Problem = Sums.Slug(10);

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var count = bench.Size(300, 75);
        var (signingIn, submitting) = (TimeSpan.FromSeconds(count / 15.0), TimeSpan.FromSeconds(count / 5.0));

        var (unwatched, pupils) = await OpenAsync(bench, count);
        var alone = await TimeToLastVerdictAsync(unwatched, count, submitting, index =>
            unwatched.SubmitAsync(Problem, SolutionOf(index), SchoolData.Contest, pupils[index].Token)
        );
        unwatched.Dispose();

        (var server, pupils) = await OpenAsync(bench, count);
        var browsers = pupils.ConvertAll(_ => new Visitor(server));
        List<PageStream> streams = [];
        try
        {
            var (idle, during) = await TimeProblemPageAsync(bench, server, () =>
                SpreadAsync(count, signingIn, index => browsers[index].ArriveAsync(pupils[index].Name))
            );
            var watched = await TimeToLastVerdictAsync(server, count, submitting, async index =>
            {
                var browser = browsers[index];
                var result = await browser.SubmitAsync(SchoolData.Contest, Problem, SolutionOf(index));
                var verdict = browser.Follow(result, "Accepted")!;
                var table = browser.Follow(await browser.OpenAsync(SchoolData.Standings))!;
                lock (streams)
                {
                    streams.AddRange(verdict, table);
                }

                var isLive = result.Contains(LiveResult, StringComparison.Ordinal);
                await (isLive ? verdict.AwaitEndOfPartAsync() : Task.CompletedTask);
                MeasurementException.Require(
                    isLive ? verdict.HasAwaited : result.Contains("Accepted", StringComparison.Ordinal),
                    "A pupil was not shown the verdict."
                );
            });
            return
            [
                new(
                    $"{count} pupils submit and watch: the time to the last verdict",
                    watched,
                    "Through the API, unwatched",
                    alone,
                    Target.AtMost(1.2),
                    "s"
                ),
                new("The problem page while they sign in, 95th percentile", during, "Idle", idle, Target.AtMost(5)),
            ];
        }
        finally
        {
            await Task.WhenAll(streams.Select(stream => stream.DisposeAsync().AsTask()));
            browsers.ForEach(browser => browser.Dispose());
        }
    }

    /// <summary>Starts the actions at even steps over a time, and waits for them all.</summary>
    public static Task SpreadAsync(int count, TimeSpan over, Func<int, Task> act) =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(async index =>
                {
                    await Task.Delay(over * index / count);
                    await act(index);
                })
        );

    private static Solution SolutionOf(int index) => index % 2 == 0 ? Sums.Cpp : Sums.Python;

    private static async Task<(Server, List<Pupil>)> OpenAsync(Bench bench, int count)
    {
        var data = await bench.NewDataAsync();
        var pupils = await SchoolData.FillAsync(bench, data, count);
        var server = await bench.ServeAsync(Environment.ProcessorCount, data);
        await server.JudgeAsync(Problem, Sums.Cpp);
        await server.JudgeAsync(Problem, Sums.Python);
        await server.SettleAsync();
        return (server, pupils);
    }

    private static async Task<(double Idle, double During)> TimeProblemPageAsync(
        Bench bench,
        Server server,
        Func<Task> rush
    )
    {
        using var reader = new Visitor(server);
        await reader.SignInAsync(Bench.Admin);
        await Samples.MediansAsync(bench.Size(500, 200), ReadAsync);
        await server.SettleAsync();
        var idle = await SampleAsync(Task.Delay(TimeSpan.FromSeconds(bench.Size(10, 3))));
        return (idle, await SampleAsync(rush()));

        Task<double> ReadAsync() => reader.TimeAsync("/problems/coffee", "Coffee Breaks");

        async Task<double> SampleAsync(Task during)
        {
            List<double> times = [];
            for (; !during.IsCompleted; await Task.Delay(50))
            {
                times.Add(await ReadAsync());
            }

            await during;
            return times.Percentile(95);
        }
    }

    /// <returns>The seconds until every submission is accepted and every action has ended.</returns>
    private static async Task<double> TimeToLastVerdictAsync(
        Server server,
        int count,
        TimeSpan over,
        Func<int, Task> act
    )
    {
        var expected = await server.CountAcceptedAsync() + count;
        var watch = Stopwatch.StartNew();
        await SpreadAsync(count, over, act).WaitAsync(TimeSpan.FromMinutes(10));
        await Server.AwaitAsync(
            "the last verdict",
            TimeSpan.FromMilliseconds(250),
            async () => await server.CountAcceptedAsync() == expected,
            TimeSpan.FromMinutes(10)
        );
        return watch.Elapsed.TotalSeconds;
    }
}
