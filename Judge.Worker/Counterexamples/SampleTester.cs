using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Runs one program on the samples, each with its own answer and checker settings. A generator may never make an input
/// like a sample that the program fails.
/// </summary>
internal sealed class SampleTester(CustomInputJudge inputJudge, Sandbox sandbox, CompiledProgram program)
{
    private JurySession Jury => inputJudge.Jury;

    /// <param name="output">The path of the file that gets the output, or the transcript.</param>
    public static async Task<TestResult> JudgeAsync(
        JurySession jury,
        RunSession session,
        TestCase sample,
        string output,
        CancellationToken cancellation
    )
    {
        var (input, answer) = (jury.Blobs.PathOf(sample.Input), jury.Blobs.PathOf(sample.Answer));
        using var files = new RunFiles(sample, input, answer, output, jury.Scratch);
        return await ProgramRun.For(session, jury, keepsTranscripts: true).JudgeAsync(files, cancellation);
    }

    /// <summary>The first sample that the program fails twice and the reference solution passes, or null.</summary>
    /// <param name="recordFault">Is told when the problem's own programs fail on a sample.</param>
    public async Task<SearchResult?> FirstFailureAsync(Action<string> recordFault, CancellationToken cancellation)
    {
        if (!Jury.Problem.Samples.Any())
        {
            return null;
        }

        await using var session = await sandbox.StartAsync(program, cancellation);
        foreach (var sample in Jury.Problem.Samples)
        {
            var (result, output) = await JudgeAsync(session, sample, cancellation);
            if (result.Verdict == Verdict.AC)
            {
                continue;
            }

            if (result.Verdict == Verdict.JE)
            {
                recordFault($"Sample {sample.Name}: {result.Message}");
                continue;
            }

            var reference = await JudgeAsync(await inputJudge.StartReferenceAsync(cancellation), sample, cancellation);
            if (reference.Result.Verdict != Verdict.AC)
            {
                recordFault($"The reference solution gets {reference.Result.Verdict} on sample {sample.Name}.");
            }
            else if ((await JudgeAsync(session, sample, cancellation)).Result.Verdict is not (Verdict.AC or Verdict.JE))
            {
                return new SearchResult
                {
                    Found = true,
                    Sample = sample.Name,
                    Input = CandidateTester.StartOf(Jury.Blobs.PathOf(sample.Input)),
                    Expected = Jury.Problem.Interactor is null
                        ? CandidateTester.StartOf(Jury.Blobs.PathOf(sample.Answer))
                        : reference.Output,
                    Output = output,
                    Verdict = result.Verdict,
                    Message = result.Message,
                    Stderr = result.Stderr,
                };
            }
        }

        return null;
    }

    private async Task<(TestResult Result, string Output)> JudgeAsync(
        RunSession session,
        TestCase sample,
        CancellationToken cancellation
    )
    {
        using var output = Jury.Scratch.NewFile();
        var result = await JudgeAsync(Jury, session, sample, output.Path, cancellation);
        return (result, CandidateTester.StartOf(output.Path));
    }
}
