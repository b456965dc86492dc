using System.Collections.Concurrent;
using System.Diagnostics;
using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>Compiles in the sandbox, and tells a source that is wrong from a toolchain that is broken.</summary>
internal sealed class Compiler(Launchers launchers, PreparedFiles preparedFiles, string scratchFolder, Limits limits)
{
    public static readonly Limits DefaultLimits = new(
        Cpu: TimeSpan.FromSeconds(30), Idle: TimeSpan.FromSeconds(15), Wall: TimeSpan.FromMinutes(15),
        Memory: ByteSize.FromMegabytes(2048).Bytes, Output: 0, Scratch: ByteSize.FromMegabytes(256).Bytes,
        Tasks: 256, OpenFiles: 1024, MayStartProcesses: true);

    private static readonly TimeSpan Trust = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Toolchain, long> lastSuccess = new();

    public async Task<Compilation> CompileAsync(Toolchain toolchain, Sources source, CancellationToken cancellation)
    {
        var (program, report) = await TryAsync(toolchain, source, limits, cancellation);
        if (program is null)
        {
            await CheckToolchainAsync(toolchain, cancellation);
        }

        var warnings = toolchain.Definition.Warnings.Where(warning => warning.Match.IsMatch(source.Text)).Select(warning => warning.Say);
        return new Compilation(program, Log(report), report.Cpu, [.. warnings]);
    }

    /// <summary>A compiler that lacks its linker fails just as it does on a typo. If it works, it compiles the starter.</summary>
    private async Task CheckToolchainAsync(Toolchain toolchain, CancellationToken cancellation)
    {
        if (lastSuccess.TryGetValue(toolchain, out var time) && Stopwatch.GetElapsedTime(time) < Trust)
        {
            return;
        }

        var (program, report) = await TryAsync(toolchain, new Sources(toolchain.Language.Starter), DefaultLimits, cancellation);
        using var starter = program ?? throw new JudgeFaultException(
            $"The {toolchain.Language.Name} toolchain cannot compile its own starter program. {toolchain.Definition.Cure}\n{Log(report)}");
    }

    private async Task<(CompiledProgram? Program, Report Report)> TryAsync(Toolchain toolchain, Sources source, Limits allowed, CancellationToken cancellation)
    {
        var name = source.NameIn(toolchain);
        var stage = toolchain.Compile(source.Entry ?? name, [name, .. source.Beside.Select(file => file.Name).Where(toolchain.IsSource)]);
        var prepared = await preparedFiles.GetAsync(toolchain, cancellation);
        var folder = new WorkFolder(scratchFolder, [(name, source.Text), .. stage.Files], source.Beside);
        CompiledProgram? program = null;
        try
        {
            await using var launcher = launchers.Start(stage.Expose, prepared: prepared);
            var report = await launcher.RunAsync(Launchers.JobFor(stage, allowed) with { Files = folder.Files, CollectInto = folder.Path }, cancellation);
            if (report.Ending == Ending.WallLimit)
            {
                throw new JudgeFaultException("The host is too busy to compile. Use fewer workers, or stop other work on it.");
            }

            if (report.Succeeded)
            {
                lastSuccess[toolchain] = Stopwatch.GetTimestamp();
                program = new CompiledProgram(toolchain, folder, source.Entry ?? name);
            }

            return (program, report);
        }
        finally
        {
            if (program is null)
            {
                folder.Dispose();
            }
        }
    }

    private string Log(Report report)
    {
        var text = Outcome.Legible(report.Stderr).TrimEnd();
        var ending = report.Ending switch
        {
            Ending.CpuLimit => $"The compiler was stopped after {limits.Cpu.TotalSeconds:0.#} s of CPU time. Simplify what is computed at compile time.",
            Ending.IdleLimit => "The compiler was stopped because it waited for input that never came.",
            Ending.MemoryLimit => $"The compiler was stopped because it needed more than {new ByteSize(limits.Memory)} of memory.",
            Ending.OutputLimit => $"The compiled program is larger than {new ByteSize(limits.Scratch)}.",
            Ending.Signalled => $"The compiler crashed with {Signals.Describe(report.Code)}.",
            _ when text == "" && !report.Succeeded => $"The compiler failed with exit code {report.Code} and no message.",
            _ => "",
        };
        return $"{text}\n{ending}".Trim('\n');
    }
}
