using System.Text.Json;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// Times the main pages of two sites that differ only in their number of submissions. The reader is a contestant with
/// frozen results, whose tables differ from everyone else's.
/// </summary>
internal static class GrownSite
{
    private static readonly (string Name, string Path, Func<Site, string> Expected)[] Pages =
    [
        ("Practice standings", "/standings", _ => $"id=\"user-{LargeSiteData.Reader}\""),
        ("Contest standings", $"/contests/{LargeSiteData.Contest}/standings", _ =>
            $"href=\"/users/{LargeSiteData.Reader}\""
        ),
        ("Virtual standings", $"/contests/{LargeSiteData.Contest}/standings?view=virtual", _ =>
            $"href=\"/users/{LargeSiteData.Reader}\""
        ),
        ("The submission list", "/submissions", site => $"id=\"submission-{site.Submissions}\""),
        ("The problem page", "/problems/coffee", _ => "Coffee Breaks"),
        ("The list of accepted submissions", "/submissions?verdict=AC", _ => "verdict ac"),
        ("The list of a rare verdict on one problem", $"/submissions?verdict=MLE&problem={Sums.Slug(1)}", _ =>
            "verdict mle"
        ),
    ];

    private const string Metrics = "/metrics";

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (many, rounds) = (bench.Size(100_000, 30_000), bench.Size(120, 20));
        using Site large = await OpenAsync(bench, many),
            small = await OpenAsync(bench, many / 10);
        Site[] sites = [large, small];
        await Task.WhenAll(sites.Select(site => SampleAsync([site], rounds / 2, arriving: true)));
        foreach (var site in sites)
        {
            await site.Server.SettleAsync();
        }

        List<Figure> figures = [];
        foreach (var arriving in new[] { false, true })
        {
            var times = await SampleAsync(sites, rounds, arriving);
            figures.AddRange(
                Pages
                    .Select(page => page.Name)
                    .Append(Metrics)
                    .Select(name => new Figure(
                        arriving
                            ? $"{name}, each time after new results"
                            : $"{name} with {many:#,0} submissions, 95th percentile",
                        times[(large, name)].Percentile(95),
                        $"With {many / 10:#,0}",
                        times[(small, name)].Percentile(95),
                        Target.AtMost(1.5)
                    ))
            );
        }

        foreach (var site in sites)
        {
            await site.VerifyAsync();
        }

        return [.. figures];
    }

    private static async Task<Site> OpenAsync(Bench bench, int submissions)
    {
        var data = await bench.NewDataAsync();
        var rivalToken = await LargeSiteData.FillAsync(bench, data, submissions);
        var site = new Site(await bench.ServeAsync(workers: 1, data), rivalToken, submissions);
        await site.Visitor.SignInAsync(LargeSiteData.Reader);
        return site;
    }

    private static async Task<ILookup<(Site, string), double>> SampleAsync(Site[] sites, int rounds, bool arriving)
    {
        List<(Site Site, string Page, double Time)> samples = [];
        for (var round = 0; round < rounds; round++)
        {
            foreach (var site in sites)
            {
                if (arriving)
                {
                    await site.AddResultsAsync();
                }

                foreach (var (name, path, expected) in Pages)
                {
                    samples.Add((site, name, await site.Visitor.TimeAsync(path, expected(site))));
                }

                samples.Add((site, Metrics, await site.TimeMetricsAsync()));
            }
        }

        return samples.ToLookup(sample => (sample.Site, sample.Page), sample => sample.Time);
    }

    private sealed class Site(Server server, string rivalToken, int seeded) : IDisposable
    {
        private int arrivals;

        public Server Server => server;

        public Visitor Visitor { get; } = new(server);

        public int Submissions => seeded + (2 * arrivals);

        /// <summary>Adds one result in the contest and one in practice, so that every table changes.</summary>
        public async Task AddResultsAsync()
        {
            long[] ids =
            [
                await server.SubmitAsync(Sums.Slug(1), Sums.Python, LargeSiteData.Contest, rivalToken),
                await server.SubmitAsync(Sums.Slug(1), Sums.Python),
            ];
            foreach (var id in ids)
            {
                await server.AwaitAcceptanceAsync(id, pauseMs: 10);
            }

            arrivals++;
        }

        public async Task<double> TimeMetricsAsync()
        {
            var text = "";
            var time = await Samples.TimeAsync(async () => text = await server.GetTextAsync(Metrics));
            MeasurementException.Require(
                text.Contains($"judge_result_seconds_count {Submissions}\n", StringComparison.Ordinal),
                $"{Metrics} does not count {Submissions} results."
            );
            return time;
        }

        /// <summary>Checks that every table counts every result.</summary>
        public async Task VerifyAsync()
        {
            var listed = (await server.GetAsync("/api/v1/submissions?pageSize=1")).Number("total");
            var contest = AttemptsIn(
                (await server.GetAsync($"/api/v1/contests/{LargeSiteData.Contest}/scoreboard")).Items("rows")
            );
            var practice = 0.0;
            for (var page = 1; page <= 1 + (LargeSiteData.Users / 200); page++)
            {
                practice += AttemptsIn(
                    (await server.GetAsync($"/api/v1/standings?pageSize=200&page={page}")).Items("items")
                );
            }

            MeasurementException.Require(
                listed == Submissions && practice == Submissions && contest == Submissions - arrivals,
                $"Of {Submissions} submissions, {arrivals} of them in practice, the list counts {listed}, "
                    + $"the practice table {practice} and the contest's {contest}."
            );

            var byVerdict = 0.0;
            foreach (var verdict in new[] { "AC", "WA", "MLE" })
            {
                byVerdict += (await server.GetAsync($"/api/v1/submissions?pageSize=1&verdict={verdict}")).Number(
                    "total"
                );
            }

            MeasurementException.Require(
                byVerdict == Submissions,
                $"Of {Submissions} submissions, the lists by verdict count {byVerdict}."
            );

            static double AttemptsIn(IEnumerable<JsonElement> rows) =>
                rows.SelectMany(row => row.Items("problems")).Sum(cell => cell.Number("attempts"));
        }

        public void Dispose() => Visitor.Dispose();
    }
}
