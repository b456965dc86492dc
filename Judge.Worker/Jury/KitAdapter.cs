using Judge.Checkers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems.Hosting;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>A class of the kit speaks the ICPC protocol, and adds a file with its whole result.</summary>
internal sealed class KitAdapter : IcpcAdapter
{
    private const int LongestResult = 1 << 20;

    protected override CheckerResponse? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale)
    {
        var file = new FileInfo(Path.Join(call.CollectInto, CheckText.FileName));
        var result = file is { Exists: true, Length: <= LongestResult }
            ? CheckText.Parse(File.ReadAllText(file.FullName))
            : null;
        return (exitCode, result) switch
        {
            (_, { Outcome: CheckOutcome.JuryFault }) => CheckerResponse.Fault(
                $"blames the jury. {JuryMessage.Join(result.Message)}"
            ),
            (1, null) => CheckerResponse.Fault($"crashed. {JuryMessage.Join(run.Stderr)}"),

            // What it printed while debugging is no reason for a learner to read.
            (Accepted, null) when !file.Exists => new CheckerResponse(Verdict.AC, "")
            {
                KitResult = CheckResult.Accepted,
            },
            _ => base.Read(exitCode, run with { Stderr = "" }, call, scale)! with { KitResult = result },
        };
    }
}
