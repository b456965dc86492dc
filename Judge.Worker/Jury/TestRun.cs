using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>One way to get a submission's result on a test.</summary>
internal abstract class TestRun(JurySession jury)
{
    protected JurySession Jury => jury;

    protected ProblemDefinition Problem => jury.Problem;

    /// <summary>
    /// Goes through as many passes as the checker asks for. Each has the full limits, and the result has the most that
    /// any took.
    /// </summary>
    public async Task<TestResult> JudgeAsync(RunFiles files, CancellationToken cancellation)
    {
        var result = await JudgePassAsync(files, cancellation);
        while (result.Verdict is Verdict.AC or Verdict.PC && files.WantsNextPass)
        {
            if (files.Pass >= (Problem.Passes ?? 1))
            {
                return result with
                {
                    Verdict = Verdict.JE,
                    Message =
                        $"The jury's program asks for pass {files.Pass + 1}, and the problem allows {files.Pass}.",
                };
            }

            files.StartNextPass();
            var next = await JudgePassAsync(files, cancellation);
            result = next with
            {
                Cpu = next.Cpu > result.Cpu ? next.Cpu : result.Cpu,
                Wall = next.Wall > result.Wall ? next.Wall : result.Wall,
                Memory = next.Memory > result.Memory ? next.Memory : result.Memory,
            };
        }

        return result;
    }

    protected abstract Task<TestResult> JudgePassAsync(RunFiles files, CancellationToken cancellation);
}

/// <summary>A way that runs a program.</summary>
internal abstract class ProgramRun(JurySession jury) : TestRun(jury)
{
    public static ProgramRun For(RunSession program, JurySession jury, bool keepsTranscripts = false) =>
        jury.Problem.Interactor is { } interactor
            ? new InteractiveRun(program, interactor, jury, keepsTranscripts)
            : new BatchRun(program, jury);

    public static TestResult Failed(TestCase test, RunResult run) =>
        new()
        {
            Test = test.Name,
            Verdict = run.Verdict,
            Summary = run.Summary,
            Message = run.Detail,
        };

    public static TestResult Measured(TestResult result, RunResult run) =>
        result with
        {
            Cpu = run.Cpu,
            Wall = run.Wall,
            Memory = run.Memory,
            Stderr = run.Stderr,
        };

    /// <summary>
    /// Runs the program to make a test's answer, which it leaves as the trial's output. The verdict is AC only if there
    /// is one.
    /// </summary>
    public abstract Task<RunResult> AnswerAsync(RunFiles files, TimeSpan timeLimit, CancellationToken cancellation);
}
