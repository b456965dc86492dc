using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using CliWrap;

namespace Judge.Benchmarks;

/// <summary><c>judge serve</c> as a process of its own, and a client of its API on loopback.</summary>
internal sealed class Server : IDisposable
{
    private const string Submissions = "/api/v1/submissions";

    private readonly TaskCompletionSource<string> started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource stopping = new();
    private readonly CommandTask<CommandResult> process;
    private readonly HttpClient api = new(new SocketsHttpHandler { UseProxy = false });
    private int disposals;

    public Server(string data, int workers)
    {
        var json = "";
        var output = PipeTarget.ToDelegate(line =>
        {
            json += line;
            if (line == "}")
            {
                started.TrySetResult(json);
            }
        });
        process = Commands
            .JudgeOn(data, "serve", "--urls", "http://127.0.0.1:0", "--workers", $"{workers}")
            .WithStandardOutputPipe(output)
            .WithStandardErrorPipe(PipeTarget.ToFile(Log = Path.Join(data, "server.log")))
            .WithValidation(CommandResultValidation.None)
            .ExecuteAsync(stopping.Token);
    }

    public Uri Address => api.BaseAddress!;

    /// <summary>The resident memory of the server's own process, without its warm compilers.</summary>
    public double ResidentMegabytes => Hardware.KilobytesIn($"/proc/{process.ProcessId}/status", "VmRSS") / 1024;

    private string Log { get; }

    public static async Task AwaitAsync(
        string what,
        TimeSpan pause,
        Func<Task<bool>> isThere,
        TimeSpan? patience = null
    )
    {
        for (var watch = Stopwatch.StartNew(); !await isThere(); await Task.Delay(pause))
        {
            MeasurementException.Require(
                watch.Elapsed < (patience ?? TimeSpan.FromMinutes(3)),
                $"Gave up waiting for {what}."
            );
        }
    }

    public async Task ConnectAsync(string token)
    {
        if (
            await Task.WhenAny(started.Task, process.Task) != started.Task
            || !JsonElement.Parse(await started.Task).TryGetProperty("urls", out var urls)
        )
        {
            throw new MeasurementException($"The server did not start. {await File.ReadAllTextAsync(Log)}");
        }

        api.BaseAddress = new Uri(urls[0].GetString()!);
        api.DefaultRequestHeaders.Authorization = new("Bearer", token);
    }

    /// <summary>
    /// Waits until the server and its children are idle, having warmed their compilers and optimised their own code.
    /// </summary>
    public async Task SettleAsync()
    {
        var before = long.MinValue / 2;
        await AwaitAsync("the server to become idle", TimeSpan.FromMilliseconds(300), () =>
        {
            var (earlier, now) = (before, TicksOf(process.ProcessId));
            before = now;
            return Task.FromResult(Math.Abs(now - earlier) <= 2);
        });
    }

    public async Task<JsonElement> GetAsync(string path) => await ReadAsync(await api.GetAsync(path));

    public Task<string> GetTextAsync(string path) => api.GetStringAsync(path);

    /// <param name="token">A user's token, or null to submit as the admin.</param>
    public async Task<long> SubmitAsync(string problem, Solution solution, string? contest = null, string? token = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, Submissions)
        {
            Content = JsonContent.Create(
                new
                {
                    problem,
                    language = solution.Language,
                    source = solution.Fresh,
                    contest,
                }
            ),
            Headers = { Authorization = token is null ? null : new("Bearer", token) },
        };
        return (await ReadAsync(await api.SendAsync(request))).GetProperty("id").GetInt64();
    }

    /// <summary>Polls as an API client would, and returns the submission once it is accepted.</summary>
    public async Task<JsonElement> AwaitAcceptanceAsync(long id, int pauseMs = 5)
    {
        JsonElement submission = default;
        await AwaitAsync($"submission {id}", TimeSpan.FromMilliseconds(pauseMs), async () =>
            (submission = await GetAsync($"{Submissions}/{id}")).Text("status") == "done"
        );
        return submission.Text("verdict") == "AC"
            ? submission
            : throw new MeasurementException(
                $"A right solution got {submission.Text("verdict")}. {ComplaintOf(submission)}"
            );
    }

    public async Task<JsonElement> JudgeAsync(string problem, Solution solution) =>
        await AwaitAcceptanceAsync(await SubmitAsync(problem, solution));

    /// <summary>
    /// Polls the newest row of the list until it is judged. Unlike a submission's own document, that row does not grow
    /// with the number of tests.
    /// </summary>
    public Task AwaitNewestAsync(int pauseMs) =>
        AwaitAsync("the newest submission", TimeSpan.FromMilliseconds(pauseMs), async () =>
            (await GetAsync($"{Submissions}?pageSize=1")).Items("items").Single().Text("status") == "done"
        );

    /// <summary>Sends them eight at a time, and returns when all are accepted.</summary>
    public async Task JudgeManyAsync(int count, string problem, Solution solution)
    {
        var expected = await CountAcceptedAsync() + count;
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (_, _) =>
            await SubmitAsync(problem, solution)
        );
        await AwaitNewestAsync(pauseMs: 50);
        await AwaitAsync(
            "all submissions to be accepted",
            TimeSpan.FromMilliseconds(20),
            async () => await CountAcceptedAsync() == expected,
            TimeSpan.FromSeconds(30)
        );
    }

    public async Task<int> CountAcceptedAsync() =>
        (int)(await GetAsync($"{Submissions}?verdict=AC&pageSize=1")).Number("total");

    public void Dispose()
    {
        if (Interlocked.Increment(ref disposals) > 1)
        {
            return;
        }

        api.Dispose();
        if (!process.Task.IsCompleted)
        {
            using var kill = Process.Start("sh", ["-c", $"kill {process.ProcessId}"]);
            stopping.CancelAfter(TimeSpan.FromSeconds(10));
            ((Task)process.Task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        stopping.Dispose();
    }

    private static string ComplaintOf(JsonElement submission) =>
        submission.TryGetProperty("fault", out var fault)
            ? $"{fault}"
            : $"{submission.GetProperty("compile")} "
                + $"{submission.Items("groups").SelectMany(group => group.Items("tests")).FirstOrDefault(test => test.Text("verdict") != "AC")}";

    private static async Task<JsonElement> ReadAsync(HttpResponseMessage response)
    {
        using (response)
        {
            var body = await response.Content.ReadAsByteArrayAsync();
            return response.IsSuccessStatusCode
                ? JsonElement.Parse(body)
                : throw new MeasurementException(
                    $"{response.RequestMessage!.RequestUri} answered {(int)response.StatusCode}: "
                        + $"{await response.Content.ReadAsStringAsync()}"
                );
        }
    }

    /// <summary>The CPU time of a process and all below it, in hundredths of a second.</summary>
    private static long TicksOf(int root)
    {
        List<(int Id, int Parent, long Ticks)> all = [];
        foreach (var folder in Directory.GetDirectories("/proc").Where(folder => char.IsAsciiDigit(folder[^1])))
        {
            try
            {
                // After the name come the state and the parent; the 12th to 15th fields are its own and its reaped
                // children's times.
                var fields = File.ReadAllText(Path.Join(folder, "stat")).Split(") ")[^1].Split(' ');
                all.Add((int.Parse(Path.GetFileName(folder)), int.Parse(fields[1]), fields[11..15].Sum(long.Parse)));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It ended meanwhile, or is another user's.
            }
        }

        return Below(root);

        long Below(int id) =>
            all.Where(row => row.Id == id).Sum(row => row.Ticks)
            + all.Where(row => row.Parent == id).Sum(row => Below(row.Id));
    }
}
