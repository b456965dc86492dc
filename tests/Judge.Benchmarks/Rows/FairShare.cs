using System.Text.Json;
using Judge.Core.Problems;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// From sending a right submission to its verdict, just after other users' long work has taken every worker.
/// </summary>
internal static class FairShare
{
    private const int Workers = 2;

    private static readonly TimeSpan TimeLimit = new Limits().Time;

    private static readonly Solution EndlessLoop = new("c", "int main(void) { for (;;) {} }");

    /// <summary>Each assertion is within the compiler's limit on steps, and together they take many minutes.</summary>
    private static readonly Solution SlowCompile = new(
        "cpp",
        """
        constexpr unsigned spin(unsigned state) {
            for (int step = 0; step < 200000; step++) state = state * state * 5 + step;
            return state;
        }
        int main() {}

        """ + string.Concat(Enumerable.Range(0, 5000).Select(seed => $"static_assert(spin({seed}) | 1);\n"))
    );

    public static async Task<Figure[]> MeasureAsync(Bench bench) =>
        [
            await BesideLoopsAsync(bench),
            await BesideCompilesAsync(bench, "one user's four slow compiles", Workers, authors: [0, 0, 0, 0]),
            await BesideCompilesAsync(bench, "two users' slow compiles", Workers, authors: [0, 1]),
            await BesideCompilesAsync(bench, "two users' slow compiles, on one worker", workers: 1, authors: [0, 1]),
        ];

    private static async Task<Figure> BesideLoopsAsync(Bench bench)
    {
        var (data, tests) = (await bench.NewDataAsync(), bench.Size(50, 10));
        await SiteSetUp.PublishAsync(data, Sums.Slug(Sums.Many), problem => First(problem, tests));
        var tokens = await SiteSetUp.AddUsersAsync(data, Workers);
        using var server = await ServeAsync(bench, Workers, data);
        List<long> loops = [];
        foreach (var token in tokens)
        {
            loops.Add(await server.SubmitAsync(Sums.Slug(Sums.Many), EndlessLoop, token: token));
        }

        // Each comes at another moment of the loops' tests, and the longest wait counts.
        List<double> times = [];
        for (var round = 0; round < bench.Size(10, 4); round++)
        {
            await AwaitBusyAsync(server, loops, Workers);
            await Task.Delay(TimeLimit * round / 10);
            times.Add(await TimeRightOneAsync(server));
        }

        foreach (var id in loops)
        {
            var verdicts = (await AwaitDoneAsync(server, id))
                .Items("groups")
                .SelectMany(group => group.Items("tests"))
                .Select(test => test.Text("verdict"));
            MeasurementException.Require(
                verdicts.SequenceEqual(Enumerable.Repeat("TLE", tests)),
                "An endless loop did not get TLE on every test."
            );
        }

        return Of($"an endless loop on {tests} tests on each worker, the slowest of {times.Count}", times.Max());
    }

    /// <param name="authors">The number of each slow source's author.</param>
    private static async Task<Figure> BesideCompilesAsync(Bench bench, string what, int workers, int[] authors)
    {
        var data = await bench.NewDataAsync();
        var tokens = await SiteSetUp.AddUsersAsync(data, authors.Max() + 1);
        using var server = await ServeAsync(bench, workers, data);
        List<long> slow = [];
        foreach (var author in authors)
        {
            slow.Add(await server.SubmitAsync(Sums.Slug(1), SlowCompile, token: tokens[author]));
        }

        await AwaitBusyAsync(server, slow, workers);
        var time = await TimeRightOneAsync(server);
        if (bench.Size(1, 0) == 1)
        {
            var log = (await AwaitDoneAsync(server, slow[0])).GetProperty("compile").Text("log");
            MeasurementException.Require(
                log.Contains("s of CPU time", StringComparison.Ordinal),
                $"A slow source did not reach the compiler's limit. {log}"
            );
        }

        return Of(what, time);
    }

    private static Figure Of(string what, double milliseconds) =>
        new(
            $"A right submission beside {what}",
            milliseconds,
            "One time limit",
            TimeLimit.TotalMilliseconds,
            Target.AtMost(2)
        );

    private static async Task<Server> ServeAsync(Bench bench, int workers, string data)
    {
        var server = await bench.ServeAsync(workers, data);
        await TimeRightOneAsync(server);
        return server;
    }

    /// <summary>It polls seldom, because each request takes time from the running tests.</summary>
    private static Task<double> TimeRightOneAsync(Server server) =>
        Samples.TimeAsync(async () =>
            await server.AwaitAcceptanceAsync(await server.SubmitAsync(Sums.Slug(10), Sums.C), pauseMs: 100)
        );

    private static Task AwaitBusyAsync(Server server, List<long> ids, int workers) =>
        Server.AwaitAsync(
            "long work on every worker",
            TimeSpan.FromMilliseconds(10),
            async () =>
                (await Task.WhenAll(ids.Select(id => ReadAsync(server, id)))).Count(one =>
                    one.Text("status") == "judging"
                ) >= workers,
            TimeSpan.FromSeconds(10)
        );

    private static async Task<JsonElement> AwaitDoneAsync(Server server, long id)
    {
        await Server.AwaitAsync(
            $"submission {id}",
            TimeSpan.FromMilliseconds(500),
            async () => (await ReadAsync(server, id)).Text("status") == "done",
            TimeSpan.FromMinutes(5)
        );
        return await ReadAsync(server, id);
    }

    private static Task<JsonElement> ReadAsync(Server server, long id) => server.GetAsync($"/api/v1/submissions/{id}");

    private static ProblemDefinition First(ProblemDefinition problem, int count) =>
        problem with
        {
            Tests = [.. problem.Tests.Take(count)],
            Groups =
            [
                problem.Groups.Single() with
                {
                    Tests = [.. problem.Tests.Take(count).Select(test => test.Name)],
                },
            ],
        };
}
