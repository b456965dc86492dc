using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Owns the sandboxes of one submission and of the jury's programs, and runs one test at a time in them.
/// </summary>
/// <param name="program">Null for submitted outputs.</param>
internal sealed class TestRunner(EvaluationRequest request, RunSession? program, JurySession jury) : IAsyncDisposable
{
    /// <summary>
    /// The largest outputs that are stored. An open test's output is kept for the submission's author. A hidden test's
    /// is kept only on failure, for the jury.
    /// </summary>
    private static readonly ByteSize KeptWhenOpen = ByteSize.FromMegabytes(8),
        KeptWhenHidden = ByteSize.FromMegabytes(1);

    private readonly TestRun testRun = program is null
        ? new OutputsRun(SubmittedOutputs.Parse(request.Source), jury)
        : ProgramRun.For(program, jury, keepsTranscripts: request.KeepsOutputs);

    /// <summary>Judges one test. After a cancellation or a fault, this runner can only be disposed of.</summary>
    public async Task<TestResult> JudgeAsync(TestCase test, bool isOpen, CancellationToken cancellation)
    {
        using var output = jury.Scratch.NewFile();
        using var files = new RunFiles(
            test,
            jury.Blobs.PathOf(test.Input),
            jury.Blobs.PathOf(test.Answer),
            output.Path,
            jury.Scratch
        );
        var result = await testRun.JudgeAsync(files, cancellation);
        if (!request.KeepsOutputs || (!isOpen && result.Verdict == Verdict.AC))
        {
            return result with { Stderr = "" };
        }

        var fits =
            new FileInfo(output.Path) is { Exists: true } file
            && file.Length <= (isOpen ? KeptWhenOpen : KeptWhenHidden).Bytes;
        var picture = fits ? await jury.Painting.DrawAsync(files, result, cancellation) : null;
        return result with
        {
            Output = fits ? jury.Blobs.Adopt(output) : null,
            Picture = picture is null ? null : jury.Blobs.Add(Encoding.UTF8.GetBytes(picture)),
        };
    }

    public async ValueTask DisposeAsync()
    {
        if (program is not null)
        {
            await program.DisposeAsync();
        }

        await jury.DisposeAsync();
    }
}
