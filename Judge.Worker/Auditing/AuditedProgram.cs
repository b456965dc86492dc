using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Auditing;

/// <param name="Input">A path, as is the answer.</param>
/// <param name="Output">The start of the output or the transcript. It is kept only if the run failed.</param>
internal sealed record AuditedRun(TestResult Result, string Input, string Answer, string? Output)
{
    public Verdict Verdict => Result.Verdict;

    public bool Passed => Verdict == Verdict.AC;
}

/// <summary>A solution, a slip or a submission in its sandbox.</summary>
internal sealed class AuditedProgram(RunSession session, JurySession jury, CancellationToken cancellation)
    : IAsyncDisposable
{
    private const int LongestOutput = 2000;

    private readonly ScratchFile output = jury.Scratch.NewFile();

    public Toolchain Toolchain => session.Program.Toolchain;

    /// <summary>The file with the output of its last run.</summary>
    public string OutputPath => output.Path;

    public Task<AuditedRun> JudgeAsync(TestCase test, TimeSpan? timeLimit = null) =>
        JudgeAsync(test, jury.Blobs.PathOf(test.Input), jury.Blobs.PathOf(test.Answer), timeLimit);

    /// <param name="timeLimit">Replaces the problem's.</param>
    public async Task<AuditedRun> JudgeAsync(TestCase test, string input, string answer, TimeSpan? timeLimit)
    {
        File.Delete(output.Path);
        using var files = new RunFiles(test, input, answer, output.Path, jury.Scratch);
        var run = ProgramRun.For(session, jury, keepsTranscripts: true);
        run.TimeLimit = timeLimit ?? run.TimeLimit;
        var result = await run.JudgeAsync(files, cancellation);
        var printed = result.Verdict == Verdict.AC ? null : CandidateTester.StartOf(output.Path);
        return new AuditedRun(
            result,
            input,
            answer,
            printed?.Length > LongestOutput ? printed.Head(LongestOutput) + "…" : printed
        );
    }

    public async ValueTask DisposeAsync()
    {
        await jury.StopSiblingsOfAsync(session);
        await session.DisposeAsync();
        session.Program.Dispose();
        output.Dispose();
    }
}
