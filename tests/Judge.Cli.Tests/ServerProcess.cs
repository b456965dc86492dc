using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace Judge.Cli.Tests;

/// <summary><c>judge serve</c> as a process of its own, so that a test can kill it.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process process;

    private ServerProcess(Process process, JsonElement started, string token)
    {
        this.process = process;
        Client = new HttpClient
        {
            BaseAddress = new Uri(started.GetProperty("urls")[0].GetString()!),
            DefaultRequestHeaders = { Authorization = new("Bearer", token) },
        };
    }

    public HttpClient Client { get; }

    public int Id => process.Id;

    public static Task<ServerProcess> StartAsync(string data, int workers, string token)
    {
        string[] arguments =
        [
            Path.Join(AppContext.BaseDirectory, "Judge.Cli.dll"),
            "serve",
            "--json",
            "--urls",
            "http://127.0.0.1:0",
            "--data",
            data,
            "--workers",
            $"{workers}",
        ];
        return StartAsync(new ProcessStartInfo("dotnet", arguments), token);
    }

    /// <param name="serve">A command that ends up in <c>serve --json</c>.</param>
    public static async Task<ServerProcess> StartAsync(ProcessStartInfo serve, string token)
    {
        serve.RedirectStandardOutput = true;
        var process = Process.Start(serve)!;
        var json = "";
        while (!json.EndsWith("\n}", StringComparison.Ordinal))
        {
            json +=
                "\n"
                + (
                    await process.StandardOutput.ReadLineAsync()
                    ?? throw new InvalidOperationException($"The server ended: {json}")
                );
        }

        return new ServerProcess(process, JsonDocument.Parse(json).RootElement, token);
    }

    public async Task<long> SubmitAsync(string problem, string language, string source)
    {
        using var response = await Client.PostAsJsonAsync(
            "/api/v1/submissions",
            new
            {
                problem,
                language,
                source,
            }
        );
        Assert.Equal(202, (int)response.StatusCode);
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("id").GetInt64();
    }

    public async Task<JsonElement> AwaitStatusAsync(long id, string status)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (true)
        {
            var submission = await Client.GetFromJsonAsync<JsonElement>($"/api/v1/submissions/{id}", patience.Token);
            if (submission.GetProperty("status").GetString() == status)
            {
                return submission;
            }

            await Task.Delay(50, patience.Token);
        }
    }

    public async Task<int> SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }
}
