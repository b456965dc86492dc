using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Judge.Launcher;
using Judge.Roslyn;
using Judge.Worker.Languages;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Running;

/// <summary>
/// Compilers that stay running between compilations, each in a sandbox of its own. They only save time, and never
/// decide a failure of their own: if one crashes, hangs, uses too much memory or is killed, the one-shot compiler
/// compiles the source under its exact limits.
/// </summary>
internal sealed partial class WarmCompilers(Launchers launchers, string scratchFolder, Limits limits, ILogger logger)
    : IAsyncDisposable
{
    // The sandbox cuts a one-shot compiler's log at this length. A longer log is left to that compiler, so that both
    // kinds give the same text.
    private const int LongestLog = 32 * 1024;

    // The most warm compilers for one language. Few are needed: each compiles dozens of sources a second, and holds
    // about 150 MB.
    private static readonly int MostProcesses = Math.Max(1, Environment.ProcessorCount / 4);

    // How long to wait for a free warm compiler. A one-shot compilation takes about as long, so a source that hangs a
    // warm compiler delays the others very little.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Life = TimeSpan.FromDays(30);

    private readonly ConcurrentDictionary<Toolchain, Pool> pools = new();
    private volatile bool disposed;

    /// <summary>
    /// Compiles with a warm compiler, and leaves the results in the folder as the one-shot compiler would.
    /// </summary>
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

        // A source that takes too long here is compiled again, so the wall-clock limit is a small part of the one-shot
        // compiler's CPU limit. A new process gets as much again for its start.
        var patience = limits.Cpu / (process is null ? 3 : 6);
        process ??= Start(toolchain.Warm!, prepared);
        var reply = await process.AskAsync(request, patience, cancellation);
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

        /// <summary>
        /// The idle processes. It is a stack so that a second process is used only while the first is busy.
        /// </summary>
        public ConcurrentStack<WarmProcess> Idle { get; } = new();
    }
}
