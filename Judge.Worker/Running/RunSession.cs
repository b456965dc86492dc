using Judge.Core;
using Judge.Core.Languages;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>Runs one program, one test at a time, each in a fresh process with an empty scratch folder.</summary>
public sealed class RunSession : IAsyncDisposable
{
    public const string ResultsFolder = Job.Results;

    internal const int Threads = 64,
        OpenFiles = 128;

    private const int Attempts = 3;

    // A run may use this multiple of its time limit before it is stopped. A program that ends within that margin missed
    // narrowly, and is run again in case the host slowed it down.
    private const double NarrowMiss = 1.15;

    private static readonly TimeSpan IdleGrace = TimeSpan.FromSeconds(0.5);

    private readonly LauncherProcess launcher;
    private readonly Toolchain toolchain;
    private readonly Dictionary<(ByteSize Memory, ByteSize? Heap), Job> commands = [];

    internal RunSession(LauncherProcess launcher, CompiledProgram program) =>
        (this.launcher, toolchain, Program) = (launcher, program.Toolchain, program);

    internal CompiledProgram Program { get; }

    /// <summary>
    /// Gives the wall-clock limit for a CPU time limit. A run that reaches it was starved of CPU time by an overloaded
    /// host.
    /// </summary>
    internal Func<TimeSpan, TimeSpan> WallLimitFor { get; set; } =
        timeLimit => TimeSpan.FromSeconds(30) + (timeLimit * 20);

    /// <summary>The number of processes started so far, including reruns.</summary>
    internal int Starts { get; private set; }

    /// <summary>Cancelling kills the program and ends the session.</summary>
    /// <exception cref="JudgeFaultException">
    /// The sandbox failed, or the host is too busy to give a true verdict.
    /// </exception>
    public Task<RunResult> RunAsync(RunRequest request, CancellationToken ct) =>
        RunThroughAsync(request, job => RunOnceAsync(job, ct));

    public ValueTask DisposeAsync() => launcher.DisposeAsync();

    internal static JudgeFaultException Starved() =>
        new("The host is too busy to time a program. Use fewer workers, or stop other work on it.");

    /// <param name="attempt">Runs a job once. It is called again for each rerun.</param>
    internal async Task<RunResult> RunThroughAsync(RunRequest request, Func<Job, Task<Report>> attempt)
    {
        var report = await TimeAsync(JobFor(request), TimeLimitOf(request), attempt);

        // The first heap limit is tight, to make the runtime collect its garbage early. Only resident memory decides
        // MLE, so a program that hit the heap limit is run again with a larger heap.
        if (
            toolchain.Definition.SecondHeap is { } heap
            && RunResults.RuntimeRanOutOfMemory(report, toolchain.Definition)
        )
        {
            report = await TimeAsync(JobFor(request, heap), TimeLimitOf(request), attempt);
        }

        return ResultOf(report, request);
    }

    internal Task<Report> RunOnceAsync(Job job, CancellationToken cancellation)
    {
        // Delete an earlier attempt's files, so that they are not taken for this attempt's.
        if (job.OutputName != "")
        {
            File.Delete(job.Output);
        }

        if (Directory.Exists(job.CollectInto))
        {
            Directory.Delete(job.CollectInto, recursive: true);
        }

        Starts++;
        return launcher.RunAsync(job, cancellation);
    }

    internal RunResult ResultOf(Report report, RunRequest request) =>
        RunResults.Of(report, toolchain.Definition, request, TimeLimitOf(request));

    internal TimeSpan TimeLimitOf(RunRequest request) =>
        request.TimeLimit
        * (
            (TimeFactors.Stated(request.TimeFactors, toolchain.Language.Id) * toolchain.Definition.TimeScale)
            ?? toolchain.Language.TimeFactor
        );

    internal Job JobFor(RunRequest request, ByteSize? heapLimit = null)
    {
        var (timeLimit, memory) = (
            TimeLimitOf(request),
            (request.MemoryLimit + toolchain.Language.MemoryAllowance).Bytes
        );

        // A file of the run replaces the program's file of the same name, and no file may pass for the named output.
        List<(string Host, string Name)> given =
        [
            .. request
                .Files.Concat(Program.WorkingFiles.Where(file => file.Name != request.OutputName))
                .DistinctBy(file => file.Name),
        ];

        // The scratch folder also holds the given files and a named output, so its size allows for them, plus one page
        // each. Otherwise a full folder could stop a program that is within its limits.
        var files = given
            .Select(file => new FileInfo(file.Host).Length)
            .Concat(request.OutputName is null ? [] : [request.OutputLimit.Bytes]);
        var limits = new Limits(
            timeLimit * NarrowMiss,
            timeLimit + IdleGrace,
            WallLimitFor(timeLimit + request.PartnerTime),
            memory,
            request.OutputLimit.Bytes,
            Scratch: memory + files.Sum(size => size + Environment.SystemPageSize),
            Threads,
            OpenFiles,
            MayStartProcesses: false
        );
        if (!commands.TryGetValue((request.MemoryLimit, heapLimit), out var job))
        {
            commands[(request.MemoryLimit, heapLimit)] = job = Launchers.JobFor(
                toolchain.Run(Program.Entry, request.MemoryLimit, heapLimit),
                limits
            );
        }

        return job with
        {
            Command = [.. job.Command, .. request.Arguments],
            Limits = limits,
            Input = Full(request.InputPath),
            Output = Full(request.OutputPath),
            OutputName = request.OutputName ?? "",
            Files = [.. given.Select(file => (Full(file.Host), file.Name))],
            CollectInto = Full(request.CollectInto),
        };
    }

    private static string Full(string? path) => string.IsNullOrEmpty(path) ? "" : Path.GetFullPath(path);

    /// <summary>
    /// Runs a job, and reruns it if the host may be to blame: the run was starved, missed the time limit narrowly, or
    /// was killed from outside.
    /// </summary>
    private static async Task<Report> TimeAsync(Job job, TimeSpan timeLimit, Func<Job, Task<Report>> run)
    {
        for (var attempt = 1; ; attempt++)
        {
            var report = await run(job);
            var starved = report.Ending == Ending.WallLimit && report.Cpu <= timeLimit;
            var narrow = report.Ending is Ending.Exited or Ending.Signalled && report.Cpu > timeLimit;
            if (attempt == Attempts || !(starved || narrow || report.WasKilled))
            {
                return starved ? throw Starved() : report;
            }
        }
    }
}
