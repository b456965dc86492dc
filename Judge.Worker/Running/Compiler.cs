using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// Compiles in the sandbox by the quickest available way: a warm compiler, a shortcut such as a precompiled header, or
/// the plain compiler. It also tells an error in the source from a broken toolchain.
/// </summary>
internal sealed partial class Compiler(
    Launchers launchers,
    PreparedFiles preparedFiles,
    WarmCompilers warmCompilers,
    string scratchFolder,
    Limits limits
)
{
    public static readonly Limits DefaultLimits = new(
        Cpu: TimeSpan.FromSeconds(30),
        Idle: TimeSpan.FromSeconds(15),
        Wall: TimeSpan.FromMinutes(15),
        Memory: ByteSize.FromMegabytes(2048).Bytes,
        Output: 0,
        Scratch: ByteSize.FromMegabytes(256).Bytes,
        Tasks: 256,
        OpenFiles: 1024,
        MayStartProcesses: true
    );

    private static readonly TimeSpan RecentSuccess = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Toolchain, (long Time, string Stamp)> lastSuccess = new();

    /// <summary>
    /// Whether a missing shortcut is built in the background when a source could use it. Commands leave this off,
    /// because they would exit before the build is done.
    /// </summary>
    public bool BuildsShortcuts { get; set; }

    public async Task<Compilation> CompileAsync(Toolchain toolchain, Sources source, CancellationToken cancellation)
    {
        var stage = toolchain.Compile(source);
        if (stage.Command[0] is var compiler && !File.Exists(HostPaths.Real(compiler)))
        {
            throw new JudgeFaultException(
                $"The {toolchain.Language.Name} compiler is gone: there is no {compiler}. {Cure(toolchain)}"
            );
        }

        var prepared = toolchain.Prepare is { } prepare
            ? await preparedFiles.GetAsync(toolchain.Language, prepare, cancellation)
            : null;
        var (program, report) = await TryWarmAsync(toolchain, source, prepared, cancellation)
            ?? await TryShortcutAsync(toolchain, source, cancellation)
            ?? await TryPlainAsync(toolchain, source, prepared, cancellation);
        var log = CompilerLog.Of(report, limits);
        return new Compilation(program, log, report.Cpu, Advice.On(toolchain.Definition.Warnings, source.Text, log));
    }

    private static string Cure(Toolchain toolchain) =>
        $"If it was upgraded, restart the judge. Otherwise: {toolchain.Definition.Cure}";

    /// <summary>SIGHUP, SIGINT, SIGKILL and SIGTERM come from outside: no source makes a compiler raise them.</summary>
    private static bool IsKill(int signal) => signal is 1 or 2 or 9 or 15;

    private static bool WasKilled(Report report) =>
        report.Ending == Ending.Signalled
            ? IsKill(report.Code)
            : report.Ending == Ending.Exited && IsKill(report.Code - 128);

    /// <summary>Such a compilation is never repeated: it would take as long again, and end in the same way.</summary>
    private static bool PassedLimit(Report report) =>
        report.Ending is Ending.CpuLimit or Ending.MemoryLimit or Ending.IdleLimit or Ending.OutputLimit;

    /// <summary>
    /// Matches a compiler's report that its assembler or linker was killed. A source can fake these words, but that
    /// only gets it compiled a second time.
    /// </summary>
    [GeneratedRegex(@"\b(Killed|Terminated|Hangup|Interrupt|SIGKILL|SIGTERM)\b")]
    private static partial Regex KilledChild();

    private async Task<Attempt?> TryWarmAsync(
        Toolchain toolchain,
        Sources source,
        string? prepared,
        CancellationToken cancellation
    ) =>
        toolchain.WarmArguments(source) is { } arguments
            ? await InNewFolderAsync(toolchain, source, folder =>
                warmCompilers.CompileAsync(toolchain, arguments, folder, prepared, cancellation)
            )
            : null;

    /// <summary>
    /// Returns null unless the shortcut succeeds or the source passes a limit. Errors come from the plain compiler
    /// only: a shortcut words them differently, and its own files may be their cause.
    /// </summary>
    private async Task<Attempt?> TryShortcutAsync(Toolchain toolchain, Sources source, CancellationToken cancellation)
    {
        if (
            toolchain.Shortcut(source) is not { } stage
            || preparedFiles.Find(toolchain.Language, toolchain.PrepareShortcut!, BuildsShortcuts) is not { } prepared
        )
        {
            return null;
        }

        var attempt = await RunAsync(toolchain, source, stage, prepared, limits, cancellation);
        if (!PassedLimit(attempt.Report))
        {
            return attempt.Program is null ? null : attempt;
        }

        // The limit is the source's doing only if the starter compiles with the same shortcut.
        var starter = source with { Text = toolchain.Language.Starter };
        using var program = (await RunAsync(toolchain, starter, stage, prepared, limits, cancellation)).Program;
        return program is null ? null : attempt;
    }

    private async Task<Attempt> TryPlainAsync(
        Toolchain toolchain,
        Sources source,
        string? prepared,
        CancellationToken cancellation
    )
    {
        var stage = toolchain.Compile(source);
        var attempt = await RunAsync(toolchain, source, stage, prepared, limits, cancellation);
        if (
            attempt.Program is null
            && !PassedLimit(attempt.Report)
            && (WasKilled(attempt.Report) || KilledChild().IsMatch(attempt.Report.Stderr))
        )
        {
            attempt = await RunAsync(toolchain, source, stage, prepared, limits, cancellation);
        }

        if (WasKilled(attempt.Report))
        {
            throw new JudgeFaultException(
                $"Something on the host killed the {toolchain.Language.Name} compiler twice in a row."
            );
        }

        if (
            attempt.Program is null
            && !(
                attempt.Report.Stderr.Contains(source.NameIn(toolchain), StringComparison.Ordinal)
                && WorkedLately(toolchain, stage)
            )
        )
        {
            await CheckToolchainAsync(toolchain, prepared, cancellation);
        }

        return attempt;
    }

    private bool WorkedLately(Toolchain toolchain, Stage stage) =>
        lastSuccess.TryGetValue(toolchain, out var last)
        && Stopwatch.GetElapsedTime(last.Time) < RecentSuccess
        && last.Stamp == HostPaths.Stamp(stage.Expose);

    /// <summary>
    /// Throws if the toolchain cannot compile the language's starter program. A broken toolchain, such as one with no
    /// linker, otherwise looks just like an error in the source.
    /// </summary>
    private async Task CheckToolchainAsync(Toolchain toolchain, string? prepared, CancellationToken cancellation)
    {
        var source = new Sources(toolchain.Language.Starter);
        var (program, report) = await RunAsync(
            toolchain,
            source,
            toolchain.Compile(source),
            prepared,
            DefaultLimits,
            cancellation
        );
        using var starter = program
            ?? throw new JudgeFaultException(
                $"The {toolchain.Language.Name} toolchain cannot compile its own starter program. "
                    + $"{Cure(toolchain)}\n{CompilerLog.Of(report, limits)}"
            );
    }

    private async Task<Attempt> RunAsync(
        Toolchain toolchain,
        Sources source,
        Stage stage,
        string? prepared,
        Limits allowed,
        CancellationToken cancellation
    ) => (await InNewFolderAsync(toolchain, source, async folder =>
            {
                var stamp = HostPaths.Stamp(stage.Expose);
                await using var launcher = launchers.Start(stage.Expose, prepared: prepared);
                var report = await launcher.RunAsync(
                    Launchers.JobFor(stage, allowed) with
                    {
                        Files = folder.Files,
                        CollectInto = folder.Path,
                    },
                    cancellation
                );
                if (report.Succeeded)
                {
                    lastSuccess[toolchain] = (Stopwatch.GetTimestamp(), stamp);
                }

                return report.Ending == Ending.WallLimit
                    ? throw new JudgeFaultException(
                        "The host is too busy to compile. Use fewer workers, or stop other work on it."
                    )
                    : report;
            }))!;

    /// <summary>
    /// Compiles in a new folder. On success the compiled program owns the folder, and otherwise it is deleted.
    /// </summary>
    private async Task<Attempt?> InNewFolderAsync(
        Toolchain toolchain,
        Sources source,
        Func<WorkFolder, Task<Report?>> compile
    )
    {
        var folder = new WorkFolder(
            scratchFolder,
            [(source.NameIn(toolchain), source.Text), .. source.Supplied, .. toolchain.Compile(source).Files],
            source.Beside
        );
        CompiledProgram? program = null;
        try
        {
            var report = await compile(folder);
            program = report?.Succeeded == true ? folder.ToProgram(toolchain, source.EntryIn(toolchain)) : null;
            return report is null ? null : new Attempt(program, report);
        }
        finally
        {
            if (program is null)
            {
                folder.Dispose();
            }
        }
    }

    private sealed record Attempt(CompiledProgram? Program, Report Report);
}
