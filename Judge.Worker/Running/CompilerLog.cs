using Judge.Core;
using Judge.Launcher;

namespace Judge.Worker.Running;

/// <summary>
/// Builds the log that a compilation shows: the compiler's messages, and why it was stopped if it was.
/// </summary>
internal static class CompilerLog
{
    public static string Of(Report report, Limits limits)
    {
        var text = RunResults.Printable(report.Stderr).TrimEnd();
        var ending = report.Ending switch
        {
            Ending.CpuLimit => $"The compiler was stopped after {limits.Cpu.TotalSeconds:0.#} s of CPU time. "
                + "Simplify what is computed at compile time.",
            Ending.IdleLimit => "The compiler was stopped because it waited for input that never came.",
            Ending.MemoryLimit =>
                $"The compiler was stopped because it needed more than {new ByteSize(limits.Memory)} of memory.",
            Ending.OutputLimit => $"The compiled program is larger than {new ByteSize(limits.Scratch)}.",
            Ending.Signalled => $"The compiler crashed with {Signals.Describe(report.Code)}.",
            _ when text == "" && !report.Succeeded =>
                $"The compiler failed with exit code {report.Code} and no message.",
            _ => "",
        };
        return $"{text}\n{ending}".Trim('\n');
    }
}
