using System.Text.Json;

namespace Judge.Benchmarks.Rows;

/// <summary>Times a teacher's tables for the largest class, beside the problem page as they read it.</summary>
internal static class LargeClass
{
    private const string Gradebook = $"/admin/classes/{ClassData.Slug}/gradebook",
        Api = $"/api/v1/classes/{ClassData.Slug}/gradebook",
        Baseline = "The problem page";

    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (pupils, rounds) = (bench.Size(400, 100), bench.Size(120, 20));
        var folder = await bench.NewDataAsync();
        var data = await ClassData.FillAsync(folder, pupils);
        var server = await bench.ServeAsync(workers: 1, folder);
        using var teacher = new Visitor(server);
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        api.DefaultRequestHeaders.Authorization = new("Bearer", data.TeacherToken);
        await teacher.SignInAsync(ClassData.Teacher);
        await Samples.MediansAsync(rounds, ProblemAsync);
        await server.SettleAsync();

        var cold = await GradebookAsync();
        await Samples.MediansAsync(rounds, ProblemAsync, GridAsync, GradebookAsync);
        await server.SettleAsync();
        var still = await SampleAsync(() => Task.CompletedTask);

        // Each page follows a result of its own, so that neither finds the other's work done.
        var (results, earlier) = (0, await TotalAsync());
        var arriving = await SampleAsync(async () =>
            await server.AwaitAcceptanceAsync(
                await server.SubmitAsync(data.Untried.Slug, Sums.Python, token: data.PupilTokens[results++]),
                pauseMs: 10
            )
        );
        var (total, expected) = (await TotalAsync(), data.Total + (results * data.Untried.Points));
        MeasurementException.Require(
            earlier == data.Total && total == expected,
            $"The marks add up to {earlier} and then {total}, and not to {data.Total} and then {expected}."
        );

        var files = await Samples.MediansAsync(
            bench.Size(15, 3),
            () => Samples.TimeAsync(() => api.GetByteArrayAsync(Api)),
            () => teacher.TimeAsync($"{Gradebook}?handler=Xlsx", "xl/workbook.xml"),
            () => teacher.TimeAsync($"{Gradebook}?handler=Csv", $"Week {ClassData.Weeks} (due")
        );
        var size = $"{pupils} pupils, {ClassData.Weeks} assignments and {data.Submissions:#,0} submissions";
        return
        [
            Tail($"The grid with {size}, 95th percentile", still, 1),
            Tail("The gradebook", still, 2),
            Tail("The grid, each time after a new result", arriving, 1),
            Tail("The gradebook, each time after a new result", arriving, 2),
            Reported("The grid, median", still[1].Median()),
            Reported("The gradebook, median", still[2].Median()),
            Reported("The first gradebook after a start", cold),
            Reported("The whole gradebook through the API, median", files[0]),
            Reported("As XLSX", files[1]),
            Reported("As CSV", files[2]),
        ];

        static Figure Tail(string name, List<double>[] times, int page) =>
            new(name, times[page].Percentile(95), Baseline, times[0].Percentile(95), Target.AtMost(3));

        Figure Reported(string name, double time) =>
            new(name, time, $"{Baseline}, median", still[0].Median(), Target.None);

        Task<double> ProblemAsync() => teacher.TimeAsync("/problems/coffee", "Coffee Breaks");

        Task<double> GridAsync() => teacher.TimeAsync($"/admin/homework/{data.OpenHomework}", "Pupil Number 050");

        Task<double> GradebookAsync() => teacher.TimeAsync(Gradebook, "Pupil Number 050");

        async Task<double> TotalAsync() =>
            JsonElement.Parse(await api.GetStringAsync(Api)).Items("rows").Sum(row => row.Number("total"));

        async Task<List<double>[]> SampleAsync(Func<Task> before)
        {
            Func<Task<double>>[] pages = [ProblemAsync, GridAsync, GradebookAsync];
            var times = Array.ConvertAll(pages, _ => new List<double>());
            for (var round = 0; round < rounds; round++)
            {
                foreach (var (page, own) in pages.Zip(times))
                {
                    await before();
                    own.Add(await page());
                }
            }

            return times;
        }
    }
}
