namespace Judge.Benchmarks.Rows;

/// <summary>
/// The cost of one more test: the time to a verdict with many tests, minus the time with one, divided by the difference
/// in tests.
/// </summary>
internal static class OneMoreTest
{
    /// <summary>A checker that speaks testlib's protocol, and does as little as the standard comparison.</summary>
    private const string Checker = """
        #include <fstream>
        #include <iostream>

        int main(int, char **files) {
            long long output, answer;
            bool right = std::ifstream(files[2]) >> output && std::ifstream(files[3]) >> answer && output == answer;
            std::cerr << (right ? "ok the sum is right" : "wrong answer the sum is wrong") << std::endl;
            return right ? 0 : 1;
        }
        """;

    private static readonly Problem One = new(Sums.Slug(1), 1),
        Many = new(Sums.Slug(Sums.Many), Sums.Many);

    public static async Task<Figure[]> OfCAsync(Bench bench)
    {
        var server = await bench.ServeAsync(workers: 1);
        var program = await bench.CompileAsync(Sums.C.Source);
        await WarmUpAsync(bench, server, Many, Sums.C);
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            () => JudgeAsync(server, Many, Sums.C),
            () => JudgeAsync(server, One, Sums.C),
            () => SpawnAsync(bench, times: 40, "bwrap", "--unshare-all", "--ro-bind", "/", "/", program),
            () => SpawnAsync(bench, times: 40, program)
        );
        var each = Many.Each(times[0], times[1]);
        return
        [
            new("One more test of a trivial program", each, "`bwrap --unshare-all`", times[2], Target.AtMost(0.33)),
            new("The same", each, "A bare spawn", times[3], Target.AtMost(1.5) with { Words = "long aim: 1.5x" }),
        ];
    }

    public static async Task<Figure[]> OfCSharpAsync(Bench bench)
    {
        var (data, some) = (await bench.NewDataAsync(), new Problem(Sums.Slug(41), 41));
        await ImportAsync(data, some, Sums.WriteTests(bench.NewFolder(), some.Tests));
        var project = Path.GetDirectoryName(bench.NewFile("main.cs", Sums.CSharp.Source))!;
        await File.WriteAllTextAsync(Path.Join(project, "main.csproj"), Sums.CSharpProject);
        await bench.TimeAsync(["dotnet", "build", "--configuration", "Release", "--output", "out"], folder: project);

        var server = await bench.ServeAsync(workers: 1, data);
        await WarmUpAsync(bench, server, some, Sums.CSharp);
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            () => JudgeAsync(server, some, Sums.CSharp),
            () => JudgeAsync(server, One, Sums.CSharp),
            () => SpawnAsync(bench, times: 20, "dotnet", Path.Join(project, "out/main.dll"))
        );
        var each = some.Each(times[0], times[1]);
        return [new("One more test of a C# program", each, "A bare start of it", times[2], Target.AtMost(0.8))];
    }

    public static async Task<Figure[]> WithCheckerAsync(Bench bench)
    {
        var data = await bench.NewDataAsync();
        Problem checkedOne = new("checked-1", 1),
            checkedMany = new($"checked-{Sums.Many}", Sums.Many);
        foreach (var problem in new[] { checkedOne, checkedMany })
        {
            await ImportAsync(data, problem, WritePackage(bench.NewFolder(), problem.Tests));
        }

        var server = await bench.ServeAsync(workers: 1, data);
        await WarmUpAsync(bench, server, checkedMany, Sums.C);
        var wrong = await server.SubmitAsync(checkedOne.Slug, new Solution("python", "print(0)"));
        await server.AwaitNewestAsync(pauseMs: 25);
        MeasurementException.Require(
            $"{await server.GetAsync($"/api/v1/submissions/{wrong}")}".Contains("the sum is wrong"),
            "The uploaded checker did not reject a wrong sum."
        );
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            () => JudgeAsync(server, checkedMany, Sums.C),
            () => JudgeAsync(server, checkedOne, Sums.C),
            () => JudgeAsync(server, Many, Sums.C),
            () => JudgeAsync(server, One, Sums.C)
        );
        return
        [
            new(
                "One more test with an uploaded checker in C++",
                checkedMany.Each(times[0], times[1]),
                "With the standard comparison",
                Many.Each(times[2], times[3]),
                Target.AtMost(2)
            ),
        ];
    }

    /// <summary>The checker of <c>bridges</c>, built in and uploaded, on many copies of a small test.</summary>
    public static async Task<Figure[]> WithKitCheckerAsync(Bench bench)
    {
        var data = await bench.NewDataAsync();
        Problem[] builtIn = [new("built-in-1", 1), new("built-in-many", Sums.Many)],
            uploaded = [new("kit-1", 1), new("kit-many", Sums.Many)];
        foreach (var problem in builtIn.Concat(uploaded))
        {
            await ImportAsync(
                data,
                problem,
                await BridgesPackage.WriteAsync(bench, data, problem.Tests, uploaded.Contains(problem))
            );
        }

        var server = await bench.ServeAsync(workers: 1, data);
        await WarmUpAsync(bench, server, uploaded[1], BridgesPackage.Solution);
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            [
                .. uploaded
                    .Concat(builtIn)
                    .Select(Func<Task<double>> (problem) => () => JudgeAsync(server, problem, BridgesPackage.Solution)),
            ]
        );
        return
        [
            new(
                "One more test with an uploaded checker of the kit",
                uploaded[1].Each(times[1], times[0]),
                "With the same checker built in",
                builtIn[1].Each(times[3], times[2]),
                Target.AtMost(3)
            ),
            new(
                "A whole submission of one test",
                times[0],
                "With the same checker built in",
                times[2],
                Target.AtMost(3)
            ),
        ];
    }

    /// <summary>Writes the problem as a Polygon package, with <see cref="Checker"/>.</summary>
    private static string WritePackage(string folder, int tests)
    {
        File.WriteAllText(Path.Join(folder, "check.cpp"), Checker);
        File.WriteAllText(
            Path.Join(folder, "problem.xml"),
            $"""
            <problem short-name="sum">
              <names><name language="english" value="Sum"/></names>
              <judging>
                <testset name="tests">
                  <time-limit>1000</time-limit>
                  <memory-limit>268435456</memory-limit>
                  <test-count>{tests}</test-count>
                  <input-path-pattern>%d.in</input-path-pattern>
                  <answer-path-pattern>%d.out</answer-path-pattern>
                  <tests>{string.Concat(Enumerable.Repeat("<test method='manual'/>", tests))}</tests>
                </testset>
              </judging>
              <assets><checker type="testlib"><source path="check.cpp" type="cpp.g++17"/></checker></assets>
            </problem>
            """
        );
        return Sums.WriteTests(folder, tests);
    }

    private static Task<string> ImportAsync(string data, Problem problem, string folder) =>
        Commands.JudgeOn(data, "import", folder, "--slug", problem.Slug, "--publish").OutputAsync();

    private static async Task WarmUpAsync(Bench bench, Server server, Problem problem, Solution solution)
    {
        await Samples.MediansAsync(bench.Size(3, 1), () => JudgeAsync(server, problem, solution));
        await server.SettleAsync();
    }

    private static async Task<double> SpawnAsync(Bench bench, int times, params string[] command) =>
        (await bench.TimeAsync(command, times, Sums.Input, Sums.Answer)).Average(run => run.Wall);

    private static async Task<double> JudgeAsync(Server server, Problem problem, Solution solution)
    {
        var id = 0L;
        var time = await Samples.TimeAsync(async () =>
        {
            id = await server.SubmitAsync(problem.Slug, solution);
            await server.AwaitNewestAsync(pauseMs: 25);
        });
        var passed = (await server.AwaitAcceptanceAsync(id))
            .Items("groups")
            .SelectMany(group => group.Items("tests"))
            .Where(test => test.Text("verdict") == "AC");
        MeasurementException.Require(
            passed.DistinctBy(test => test.Text("name")).Count() == problem.Tests,
            $"Not all {problem.Tests} tests have a result."
        );
        return time;
    }

    private sealed record Problem(string Slug, int Tests)
    {
        /// <summary>The time of each test after the first.</summary>
        public double Each(double withAll, double withOne) => (withAll - withOne) / (Tests - 1);
    }
}
