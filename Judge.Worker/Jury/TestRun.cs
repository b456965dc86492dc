using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Worker.Jury;

/// <summary>Gets a submission's result on one test. There is a subclass for each kind of problem.</summary>
internal abstract class TestRun(JurySession jury)
{
    protected JurySession Jury => jury;

    protected ProblemDefinition Problem => jury.Problem;

    /// <summary>
    /// Runs the test, in as many passes as the checker asks for. Each pass has the full limits, and the result reports
    /// the highest time and memory of any pass.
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
