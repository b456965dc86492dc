using Judge.Core;
using Judge.Core.Scoring;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The program reads its input and writes its output, as standard streams or as named files. Then the output is
/// checked.
/// </summary>
internal sealed class BatchRun(RunSession program, JurySession jury) : ProgramRun(jury)
{
    public override Task<RunResult> AnswerAsync(RunFiles files, TimeSpan timeLimit, CancellationToken cancellation) =>
        RunAsync(files, timeLimit, cancellation);

    protected override async Task<TestResult> JudgePassAsync(RunFiles files, CancellationToken cancellation)
    {
        var run = await RunAsync(files, TimeLimit, cancellation);
        return Measured(
            run.Verdict == Verdict.AC ? await Jury.CheckAsync(files, cancellation) : Failed(files.Test, run),
            run
        );
    }

    private async Task<RunResult> RunAsync(RunFiles files, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var request = RequestFor(files.Test, timeLimit);
        request = request with
        {
            InputPath = Problem.InputFile is null ? files.Input : "",
            OutputPath = files.Output,
            Files = Problem.InputFile is { } name ? [(files.Input, name), .. request.Files] : request.Files,
            OutputName = Problem.OutputFile,
        };
        var run = await program.RunAsync(request, cancellation);
        var missing = $"The program did not write the file {Problem.OutputFile}.";
        return run.Verdict == Verdict.AC && !File.Exists(files.Output)
            ? run with
            {
                Verdict = Verdict.WA,
                Summary = missing,
                Detail = missing,
            }
            : run;
    }
}
