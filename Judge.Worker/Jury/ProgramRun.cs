using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>A <see cref="TestRun"/> that runs the submitted program.</summary>
internal abstract class ProgramRun(JurySession jury) : TestRun(jury)
{
    /// <summary>The limit of a judged run. An audit sets another than the problem's.</summary>
    public TimeSpan TimeLimit { get; set; } = jury.Problem.Limits.Time;

    public static ProgramRun For(RunSession program, JurySession jury, bool keepsTranscripts = false) =>
        RunTwice.Fits(jury.Problem) ? new RunTwice(program, jury, keepsTranscripts)
        : jury.Problem.Interactor is { } interactor ? new InteractiveRun(program, interactor, jury, keepsTranscripts)
        : new BatchRun(program, jury);

    public static TestResult Failed(TestCase test, RunResult run) =>
        new()
        {
            Test = test.Name,
            Verdict = run.Verdict,
            Summary = run.Summary,
            Message = run.Detail,
        };

    /// <summary>
    /// Adds the run's figures. A wrong output that follows a thread's crash gets the crash's verdict.
    /// </summary>
    public static TestResult Measured(TestResult result, RunResult run) =>
        (
            result.Verdict == Verdict.WA && run.ThreadCrash is { } crash
                ? result with
                {
                    Verdict = crash.Verdict,
                    Summary = crash.Summary,
                    Message = crash.Detail,
                }
                : result
        ) with
        {
            Cpu = run.Cpu,
            Wall = run.Wall,
            Memory = run.Memory,
            Stderr = run.Stderr,
        };

    /// <summary>
    /// Runs the program to make a test's answer, and writes that to the run's output file. The verdict is AC only if an
    /// answer was made.
    /// </summary>
    public abstract Task<RunResult> AnswerAsync(RunFiles files, TimeSpan timeLimit, CancellationToken cancellation);

    /// <summary>A run of the submitted program on a test, with no standard input or output yet.</summary>
    protected RunRequest RequestFor(TestCase test, TimeSpan timeLimit) =>
        new("", "", timeLimit, Problem.Limits.Memory, Problem.Limits.Output)
        {
            TimeFactors = Problem.TimeFactors,
            Arguments = test.Arguments ?? [],
            Files = [.. (test.Files ?? []).Select(file => (Jury.Blobs.RecheckedPathOf(file.Blob), file.Name))],
        };
}
