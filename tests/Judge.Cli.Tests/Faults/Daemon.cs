using System.Collections.Concurrent;
using System.Diagnostics;

namespace Judge.Cli.Tests.Faults;

/// <summary>A server or a worker that a test started.</summary>
internal sealed class Daemon : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> log = [];

    public Daemon(Process process)
    {
        this.process = process;
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is { } text)
            {
                log.Enqueue(text);
            }
        };
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public IEnumerable<string> Log => log;

    public async Task ReadyAsync()
    {
        if (await process.StandardOutput.ReadLineAsync() is null)
        {
            await process.WaitForExitAsync();
            Assert.Fail($"It did not start: {string.Join("\n", log)}");
        }
    }

    /// <returns>Its exit status.</returns>
    public async Task<int> SignalAsync(string signal)
    {
        Assert.False(process.HasExited, $"It ended by itself: {string.Join("\n", log)}");
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return process.ExitCode;
    }

    /// <summary>Fails unless it ends with status 0.</summary>
    public async Task StopAsync(string signal = "TERM")
    {
        var status = await SignalAsync(signal);
        Assert.True(
            status == 0,
            $"'{string.Join(" ", process.StartInfo.ArgumentList)}' stopped with status {status}. Its log:\n"
                + $"{string.Join("\n", log.TakeLast(30))}"
        );
    }

    /// <summary>Kills it, unless it has ended already.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        process.Dispose();
    }
}
