using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The ICPC protocol: <c>validator input answer feedback/ &lt; output</c>. The exit code is the verdict, and messages
/// and scores are files in the feedback folder.
/// </summary>
internal class IcpcAdapter : ProtocolAdapter
{
    public const int Accepted = 42;
    private const int Wrong = 43;

    public override IReadOnlyList<int> Rejections => [Wrong];

    public override RunRequest CallChecker(RunRequest call, RunFiles files) =>
        CallInteractor(call, files) with
        {
            InputPath = files.Output,
        };

    public override RunRequest CallInteractor(RunRequest call, RunFiles files) =>
        call with
        {
            Arguments = [RunFiles.InputName, RunFiles.AnswerName, RunSession.ResultsFolder + "/"],
            Files = [.. files.JuryFiles()],
            OutputPath = "",
            CollectInto = files.Feedback,
        };

    protected override CheckerResponse? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale)
    {
        var message = JuryMessage.Join(Left("teammessage.txt"), Left("judgemessage.txt") ?? run.Stderr);
        return (exitCode, Left("score.txt"), Left("score_multiplier.txt")) switch
        {
            (Wrong, _, _) => new CheckerResponse(Verdict.WA, message),
            (Accepted, var score, var multiplier) when (score ?? multiplier) is null || scale == ScoreScale.Ignored =>
                new CheckerResponse(Verdict.AC, message),
            (Accepted, { } score, null) => Scored(score, scale, message) with { AcceptsOutright = true },
            (Accepted, null, { } multiplier) => Scored(multiplier, ScoreScale.Fraction, message) with
            {
                AcceptsOutright = true,
            },
            (Accepted, _, _) => CheckerResponse.Fault("wrote both score.txt and score_multiplier.txt."),
            _ => CheckerResponse.Fault(
                (
                    $"ended with exit code {exitCode}, where {Accepted} accepts and {Wrong} rejects. "
                    + $"{JuryMessage.Join(Left("judgeerror.txt"), Left("judgemessage.txt"), run.Stderr)}"
                ).TrimEnd()
            ),
        };

        string? Left(string name) => StartOf(Path.Join(call.CollectInto, name));
    }
}
