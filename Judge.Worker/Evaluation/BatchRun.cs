using Judge.Core;
using Judge.Core.Scoring;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Evaluation;

/// <summary>
/// The program reads its input and writes its output, as standard streams or as named files. Then the output is
/// checked.
/// </summary>
internal sealed class BatchRun(RunSession program, JurySession jury) : ProgramRun(jury)
{
    public override Task<RunResult> AnswerAsync(Trial trial, TimeSpan timeLimit, CancellationToken cancellation) =>
        RunAsync(trial, timeLimit, cancellation);

    protected override async Task<TestResult> JudgePassAsync(Trial trial, CancellationToken cancellation)
    {
        var run = await RunAsync(trial, Problem.Limits.Time, cancellation);
        return Measured(
            run.Verdict == Verdict.AC ? await Jury.CheckAsync(trial, cancellation) : Failed(trial.Test, run),
            run
        );
    }

    private async Task<RunResult> RunAsync(Trial trial, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var request = new RunRequest(
            Problem.InputFile is null ? trial.Input : "",
            trial.Output,
            timeLimit,
            Problem.Limits.Memory,
            Problem.Limits.Output
        )
        {
            Files = Problem.InputFile is { } name ? [(trial.Input, name)] : [],
            OutputName = Problem.OutputFile,
        };
        var run = await program.RunAsync(request, cancellation);
        var missing = $"The program did not write the file {Problem.OutputFile}.";
        return run.Verdict == Verdict.AC && !File.Exists(trial.Output)
            ? run with
            {
                Verdict = Verdict.WA,
                Summary = missing,
                Detail = missing,
            }
            : run;
    }
}
