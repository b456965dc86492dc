using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// <c>checker input answer output</c>. A score from 0 to 1 is on standard output, and the reason on standard error.
/// </summary>
internal sealed class CmsDialect : Dialect
{
    public override IReadOnlyList<int> Rejections => [];

    public override RunRequest CallChecker(RunRequest call, Trial trial) =>
        call with
        {
            Arguments = [Trial.InputName, Trial.AnswerName, Trial.OutputName],
            Files = [.. trial.JuryFiles(), (trial.Output, Trial.OutputName)],
        };

    /// <summary>
    /// A manager reads the test from its standard input or from input.txt, and its arguments name the pipes.
    /// </summary>
    public override RunRequest CallInteractor(RunRequest call, Trial trial) =>
        call with
        {
            InputPath = trial.Input,
            Files = [(trial.Input, Trial.InputName)],
        };

    protected override Ruling? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale)
    {
        var message = run.Stderr.Trim() switch
        {
            "translate:success" => "The output is right.",
            "translate:partial" => "The output is partly right.",
            "translate:wrong" => "The output is wrong.",
            var words => Join(words),
        };
        var ruling = exitCode == 0 ? Scored(StartOf(call.OutputPath) ?? "", ScoreScale.Fraction, message) : null;
        return ruling?.Number == 0 ? new Ruling(Verdict.WA, message) : ruling;
    }
}
