namespace Judge.Benchmarks.Rows;

/// <summary>
/// Many signed-in readers of a contest's standings while results come in: the server's memory, and the bytes that one
/// of them gets for a changed row.
/// </summary>
internal static class Readers
{
    private const int Rows = 300,
        Newcomers = 5;

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (readers, minute, minutes) = (1000, bench.Size(60, 10), bench.Size(10, 3));
        var data = await bench.NewDataAsync();
        var pupils = await SchoolData.FillAsync(bench, data, Rows);
        var server = await bench.ServeAsync(Environment.ProcessorCount, data);
        var browsers = pupils[^bench.Size(Rows, 100)..].ConvertAll(pupil => (pupil.Name, Browser: new Visitor(server)));
        List<PageStream> streams = [];
        var random = new Random(1);
        try
        {
            foreach (var (name, browser) in browsers)
            {
                await browser.SignInAsync(name);
            }

            await browsers[0].Browser.OpenAsync(SchoolData.Standings);
            var alone = (await ResultsAsync(minute))[^1];
            var (changed, whole) = await BytesOfChangeAsync(server, browsers[0].Browser, pupils[^Newcomers..]);

            var arriving = School.SpreadAsync(readers, TimeSpan.FromSeconds(20), async index =>
            {
                var browser = browsers[index % browsers.Count].Browser;
                var stream = browser.Follow(await browser.OpenAsync(SchoolData.Standings))!;
                lock (streams)
                {
                    streams.Add(stream);
                }
            });
            var rush = await ResultsAsync(20);
            await arriving;
            var first = await ResultsAsync(minute);
            var middle = await ResultsAsync((minutes - 2) * minute);
            var before = streams.ConvertAll(stream => stream.Bytes);
            var last = await ResultsAsync(minute);
            MeasurementException.Require(
                streams.Zip(before).All(pair => pair.First.Bytes > pair.Second + 1000),
                "Some readers got no updates in the last minute."
            );
            var most = rush.Concat(first).Concat(middle).Concat(last).Max();
            return
            [
                new(
                    $"The server's peak memory with {readers:#,0} readers",
                    most,
                    "With none",
                    alone,
                    Target.AtMost(1.5),
                    "MB"
                ),
                new(
                    "The same in the last minute",
                    last.Average(),
                    "In the first",
                    first.Average(),
                    Target.AtMost(1.1),
                    "MB"
                ),
                new(
                    "What a reader gets for one changed row",
                    changed,
                    "The table",
                    whole,
                    Target.AtMost(0.05),
                    "bytes"
                ),
            ];
        }
        finally
        {
            await Task.WhenAll(streams.Select(stream => stream.DisposeAsync().AsTask()));
            browsers.ForEach(one => one.Browser.Dispose());
        }

        // Sends two submissions a second, and reads the memory at each.
        async Task<List<double>> ResultsAsync(int seconds)
        {
            List<double> memory = [];
            using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(500));
            while (memory.Count < 2 * seconds && await timer.WaitForNextTickAsync())
            {
                var (pupil, problem) = (pupils[random.Next(Rows - Newcomers)], Sums.Slug(random.Next(2) == 0 ? 1 : 10));
                await server.SubmitAsync(problem, Sums.Python, SchoolData.Contest, pupil.Token);
                memory.Add(server.ResidentMegabytes);
            }

            return memory;
        }
    }

    /// <summary>
    /// Each newcomer's first result lifts their row from the bottom, past all who have no points. It counts all that
    /// the reader gets from the submission to its verdict, and takes the most.
    /// </summary>
    private static async Task<(double Changed, double Whole)> BytesOfChangeAsync(
        Server server,
        Visitor reader,
        List<Pupil> newcomers
    )
    {
        await using var stream = reader.Follow(await reader.OpenAsync(SchoolData.Standings))!;
        var whole = await QuietAsync();
        List<long> changes = [];
        foreach (var pupil in newcomers)
        {
            var before = stream.Bytes;
            await server.AwaitAcceptanceAsync(
                await server.SubmitAsync(Sums.Slug(1), Sums.Python, SchoolData.Contest, pupil.Token)
            );
            changes.Add(await QuietAsync() - before);
        }

        MeasurementException.Require(changes.Max() > 100, "The reader was sent no change.");
        return (changes.Max(), whole);

        async Task<long> QuietAsync()
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            await server.SettleAsync();
            return stream.Bytes;
        }
    }
}
