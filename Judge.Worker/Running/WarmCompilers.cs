using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Judge.Launcher;
using Judge.Roslyn;
using Judge.Worker.Languages;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Running;

/// <summary>
/// Compilers that stay running, each in a sandbox of its own. They only save time: one that crashes, hangs, swells or
/// is killed gives no result at all, and the one-shot compiler, with its exact limits, decides in its place.
/// </summary>
internal sealed partial class WarmCompilers(Launchers launchers, string scratchFolder, Limits limits, ILogger logger)
    : IAsyncDisposable
{
    // The sandbox cuts a longer log, and both kinds of compiler must say the same.
    private const int LongestLog = 32 * 1024;

    // For each language. One compiles dozens of sources a second, and holds some 150 MB.
    private static readonly int MostProcesses = Math.Max(1, Environment.ProcessorCount / 4);

    // About what a one-shot compilation takes, so a source that hangs a warm compiler holds up no other for long.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Life = TimeSpan.FromDays(30);

    private readonly ConcurrentDictionary<Toolchain, Pool> pools = new();
    private volatile bool disposed;

    /// <summary>Leaves the results in the folder, as the one-shot compiler would.</summary>
    /// <returns>Null when the one-shot compiler must do the work.</returns>
    public async Task<Report?> CompileAsync(
        Toolchain toolchain,
        IReadOnlyList<string> arguments,
        WorkFolder folder,
        string? prepared,
        CancellationToken cancellation
    )
    {
        var pool = pools.GetOrAdd(toolchain, _ => new Pool());
        if (
            folder.Files.Sum(file => new FileInfo(file.Host).Length) > WarmProcess.LargestMessage
            || !await pool.Capacity.WaitAsync(LongestWait, cancellation)
        )
        {
            return null;
        }

        try
        {
            var start = Stopwatch.GetTimestamp();
            var request = new WarmRequest(
                arguments,
                [.. folder.Files.Select(file => new NamedBytes(file.Name, File.ReadAllBytes(file.Host)))]
            );
            var reply = await AskAsync(toolchain, pool, request, prepared, cancellation);
            cancellation.ThrowIfCancellationRequested();
            var time = Stopwatch.GetElapsedTime(start);
            return reply is not null && Encoding.UTF8.GetByteCount(reply.Log) < LongestLog && folder.TryAdd(reply.Files)
                ? new Report(Ending.Exited, reply.ExitCode, time, time, 0, reply.Log)
                : null;
        }
        finally
        {
            pool.Capacity.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        foreach (var pool in pools.Values)
        {
            while (pool.Idle.TryPop(out var process))
            {
                await process.DisposeAsync();
            }
        }
    }

    private async Task<WarmReply?> AskAsync(
        Toolchain toolchain,
        Pool pool,
        WarmRequest request,
        string? prepared,
        CancellationToken cancellation
    )
    {
        WarmProcess? process;
        while (pool.Idle.TryPop(out process) && process.HasEnded)
        {
            await process.DisposeAsync();
        }

        // Half the one-shot compiler's CPU time, by the wall clock: what passes here would pass there too.
        process ??= Start(toolchain.Warm!, prepared);
        var reply = await process.AskAsync(request, limits.Cpu / 2, cancellation);
        if (reply is null)
        {
            var cause = await process.StopAsync();
            await process.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            LogLost(toolchain.Language.Name, cause);
            return null;
        }

        pool.Idle.Push(process);
        if (disposed)
        {
            await DisposeAsync();
        }

        return reply;
    }

    private WarmProcess Start(Stage stage, string? prepared) =>
        new(
            () => launchers.Start(stage.Expose, prepared: prepared),
            Launchers.JobFor(
                stage,
                limits with
                {
                    Cpu = TimeSpan.FromHours(1),
                    Idle = Life,
                    Wall = Life,
                    MayStartProcesses = false,
                }
            ),
            scratchFolder
        );

    [LoggerMessage(
        LogLevel.Warning,
        "The warm {Language} compiler gave no result, so the one-shot compiler takes this source. {Cause}"
    )]
    private partial void LogLost(string language, string cause);

    private sealed class Pool
    {
        public SemaphoreSlim Capacity { get; } = new(MostProcesses);

        /// <summary>A stack, so that a second process is used only while the first is busy.</summary>
        public ConcurrentStack<WarmProcess> Idle { get; } = new();
    }
}
