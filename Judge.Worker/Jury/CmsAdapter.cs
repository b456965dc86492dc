using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The CMS protocol: <c>checker input answer output</c>. The checker writes a score from 0 to 1 to standard output, and
/// its reason to standard error.
/// </summary>
internal sealed class CmsAdapter : ProtocolAdapter
{
    public override IReadOnlyList<int> Rejections => [];

    public override RunRequest CallChecker(RunRequest call, RunFiles files) =>
        call with
        {
            Arguments = [RunFiles.InputName, RunFiles.AnswerName, RunFiles.OutputName],
            Files = [.. files.JuryFiles(), (files.Output, RunFiles.OutputName)],
        };

    /// <summary>
    /// CMS calls an interactor a manager. It reads the test from standard input or from input.txt, and its arguments
    /// name the pipes.
    /// </summary>
    public override RunRequest CallInteractor(RunRequest call, RunFiles files) =>
        call with
        {
            InputPath = files.Input,
            Files = [(files.Input, RunFiles.InputName)],
        };

    protected override CheckerResponse? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale)
    {
        var message = run.Stderr.Trim() switch
        {
            "translate:success" => "The output is right.",
            "translate:partial" => "The output is partly right.",
            "translate:wrong" => "The output is wrong.",
            var words => JuryMessage.Join(words),
        };
        var response = exitCode == 0 ? Scored(StartOf(call.OutputPath) ?? "", ScoreScale.Fraction, message) : null;
        return response?.Number == 0 ? new CheckerResponse(Verdict.WA, message) : response;
    }
}
