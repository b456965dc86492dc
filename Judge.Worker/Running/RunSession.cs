using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>Runs one program, one test at a time, each in a fresh process with an empty scratch folder.</summary>
public sealed class RunSession : IAsyncDisposable
{
    private const int Attempts = 3, Threads = 64, OpenFiles = 128;

    // A run may go this far past its limit, so that a narrow miss can be told from a program that would never end.
    private const double NarrowMiss = 1.15;

    private static readonly TimeSpan IdleGrace = TimeSpan.FromSeconds(0.5);

    private readonly LauncherProcess launcher;
    private readonly Toolchain toolchain;

    internal RunSession(LauncherProcess launcher, Toolchain toolchain) => (this.launcher, this.toolchain) = (launcher, toolchain);

    /// <summary>How long a run may take by the clock on the wall before the host counts as starved, given its time limit.</summary>
    internal Func<TimeSpan, TimeSpan> Patience { get; set; } = timeLimit => TimeSpan.FromSeconds(30) + (timeLimit * 20);

    /// <summary>Every process started so far, reruns included.</summary>
    internal int Starts { get; private set; }

    /// <summary>Cancelling kills the program and ends the session.</summary>
    /// <exception cref="JudgeFaultException">The sandbox failed, or the host is too busy to give a true verdict.</exception>
    public async Task<RunResult> RunAsync(RunRequest request, CancellationToken ct)
    {
        var timeLimit = request.TimeLimit * toolchain.Language.TimeFactor;
        var report = await TimeAsync(JobFor(request, timeLimit, heapLimit: null), timeLimit, ct);

        // A tight heap limit makes a runtime collect its garbage in time, but it is resident memory that decides.
        if (toolchain.Definition.SecondHeap is { } heap && Outcome.RuntimeRanOutOfMemory(report, toolchain.Definition))
        {
            report = await TimeAsync(JobFor(request, timeLimit, heap), timeLimit, ct);
        }

        return Outcome.Of(report, toolchain.Definition, request, timeLimit);
    }

    public ValueTask DisposeAsync() => launcher.DisposeAsync();

    /// <summary>Runs a job, and again if the host may be to blame for the time that it took.</summary>
    private async Task<Report> TimeAsync(Job job, TimeSpan timeLimit, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            Starts++;
            var report = await launcher.RunAsync(job, cancellation);
            var starved = report.Ending == Ending.WallLimit && report.Cpu <= timeLimit;
            var narrow = report.Ending is Ending.Exited or Ending.Signalled && report.Cpu > timeLimit;
            if (attempt == Attempts || !(starved || narrow))
            {
                return starved ? throw new JudgeFaultException("The host is too busy to time a program. Use fewer workers, or stop other work on it.") : report;
            }
        }
    }

    private Job JobFor(RunRequest request, TimeSpan timeLimit, ByteSize? heapLimit)
    {
        var memory = (request.MemoryLimit + toolchain.Language.MemoryAllowance).Bytes;
        var limits = new Limits(
            timeLimit * NarrowMiss, timeLimit + IdleGrace, Patience(timeLimit), memory, request.OutputLimit.Bytes, Scratch: memory,
            Threads, OpenFiles, MayStartProcesses: false);
        var stage = toolchain.Run(request.MemoryLimit, heapLimit);
        return Launchers.JobFor(stage with { Command = [.. stage.Command, .. request.Arguments] }, limits) with
        {
            Input = Path.GetFullPath(request.InputPath),
            Output = Path.GetFullPath(request.OutputPath),
        };
    }
}
