using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Evaluation;

/// <summary>One way to get a submission's result on a test.</summary>
internal abstract class TestRun(JurySession jury)
{
    protected JurySession Jury => jury;

    protected ProblemDefinition Problem => jury.Problem;

    /// <summary>
    /// Goes through as many passes as the checker asks for. Each has the full limits, and the result has the most that
    /// any took.
    /// </summary>
    public async Task<TestResult> JudgeAsync(Trial trial, CancellationToken cancellation)
    {
        var result = await JudgePassAsync(trial, cancellation);
        while (result.Verdict is Verdict.AC or Verdict.PC && trial.WantsNextPass)
        {
            if (trial.Pass >= (Problem.Passes ?? 1))
            {
                return result with
                {
                    Verdict = Verdict.JE,
                    Message =
                        $"The jury's program asks for pass {trial.Pass + 1}, and the problem allows {trial.Pass}.",
                };
            }

            trial.StartNextPass();
            var next = await JudgePassAsync(trial, cancellation);
            result = next with
            {
                Cpu = next.Cpu > result.Cpu ? next.Cpu : result.Cpu,
                Wall = next.Wall > result.Wall ? next.Wall : result.Wall,
                Memory = next.Memory > result.Memory ? next.Memory : result.Memory,
            };
        }

        return result;
    }

    protected abstract Task<TestResult> JudgePassAsync(Trial trial, CancellationToken cancellation);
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
    public abstract Task<RunResult> AnswerAsync(Trial trial, TimeSpan timeLimit, CancellationToken cancellation);
}
