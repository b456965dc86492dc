using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace Judge.Cli.Tests;

/// <summary>Runs a long-lived command, such as a server or a worker, as a process of its own.</summary>
internal sealed class JudgeProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string?> log = [];

    /// <param name="content">The folder with its <c>problems.yaml</c> and <c>languages.yaml</c>.</param>
    public JudgeProcess(string content, string[] arguments)
    {
        process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Join(AppContext.BaseDirectory, "Judge.Cli.dll"), .. arguments, "--json"]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["JUDGE_CONTENT"] = content },
            }
        )!;
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
        Started = ReadReportAsync();
    }

    /// <summary>The JSON document that the command printed when it was ready.</summary>
    public Task<JsonElement> Started { get; }

    public string Log => string.Join('\n', log);

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<int> EndAsync(CancellationToken patience)
    {
        await process.WaitForExitAsync(patience);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit(TimeSpan.FromMinutes(1));
        process.Dispose();
    }

    private async Task<JsonElement> ReadReportAsync()
    {
        var json = "";
        while (!json.EndsWith("\n}", StringComparison.Ordinal))
        {
            json +=
                "\n"
                + (
                    await process.StandardOutput.ReadLineAsync()
                    ?? throw new InvalidOperationException($"The process ended: {json}\n{Log}")
                );
        }

        var report = JsonDocument.Parse(json).RootElement;
        return report.TryGetProperty("error", out var error)
            ? throw new InvalidOperationException(error.GetString())
            : report;
    }
}
