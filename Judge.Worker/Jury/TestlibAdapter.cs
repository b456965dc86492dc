using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The testlib protocol: <c>checker input output answer</c>. The exit code is the verdict, and the points and the
/// reason are on standard error.
/// </summary>
internal sealed partial class TestlibAdapter : ProtocolAdapter
{
    private const int Accepted = 0,
        Wrong = 1,
        Malformed = 2,
        Failure = 3,
        Trailing = 4,
        Points = 7,
        Truncated = 8;

    // Where testlib is built for TESTSYS, it adds this to the exit code of a partial score.
    private const int PartialBase = 50;

    private static readonly string[] Arguments = [RunFiles.InputName, RunFiles.OutputName, RunFiles.AnswerName];

    public override IReadOnlyList<int> Rejections => [Wrong, Malformed, Trailing, Truncated];

    public override RunRequest CallChecker(RunRequest call, RunFiles files) =>
        call with
        {
            Arguments = Arguments,
            Files = [.. files.JuryFiles(), (files.Output, RunFiles.OutputName)],
        };

    public override RunRequest CallInteractor(RunRequest call, RunFiles files) =>
        call with
        {
            Arguments = Arguments,
            Files = [.. files.JuryFiles()],
            OutputName = RunFiles.OutputName,
        };

    protected override CheckerResponse? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale)
    {
        var message = JuryMessage.Join(run.Stderr);

        // testlib's _pc(n) exits with code n, which can equal any other exit code. Only the message shows that it is a
        // partial score.
        if (
            Partial().Match(run.Stderr) is { Success: true } partial
            && (exitCode - int.Parse(partial.Groups[1].Value)) % 256 is 0 or PartialBase
        )
        {
            return Scored(partial.Groups[1].Value, scale == ScoreScale.Fraction ? ScoreScale.Percent : scale, message);
        }

        return exitCode switch
        {
            Accepted => new CheckerResponse(Verdict.AC, message),
            Points => Scored(PointsLine().Match(run.Stderr).Groups[1].Value, scale, message),
            Failure => CheckerResponse.Fault($"found a fault of the jury's. {message}".TrimEnd()),

            // Python, Java, Node and Go use these same exit codes for an uncaught exception. So after an exception, the
            // code counts as a rejection only if the message also reads like one.
            _ when Rejections.Contains(exitCode) && (!run.Threw || Rejection().IsMatch(run.Stderr)) =>
                new CheckerResponse(Verdict.WA, message),
            _ => null,
        };
    }

    // The lookbehind ignores a match after a rejection. A rejection may quote the contestant's output, which could
    // contain these words to fake a partial score.
    [GeneratedRegex(
        @"(?<!^(?:wrong |unexpected eof)[\s\S]*)^partially correct \(([0-9]{1,9})\)",
        RegexOptions.Multiline
    )]
    private static partial Regex Partial();

    [GeneratedRegex(@"^points +(\S+)", RegexOptions.Multiline)]
    private static partial Regex PointsLine();

    [GeneratedRegex("^(wrong answer|wrong output format|unexpected eof)", RegexOptions.Multiline)]
    private static partial Regex Rejection();
}
