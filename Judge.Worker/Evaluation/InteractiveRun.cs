using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Evaluation;

/// <summary>
/// The program talks to an interactor, which alone sees the test. Whoever fails first decides the verdict.
/// </summary>
/// <param name="keepsTranscripts">Whether a sample's transcript is left as the trial's output.</param>
internal sealed class InteractiveRun(RunSession program, Interactor interactor, JurySession jury, bool keepsTranscripts)
    : ProgramRun(jury)
{
    private readonly Dialect dialect = Dialect.Of(interactor.Protocol);

    /// <summary>
    /// Only a testlib interactor has an output for a checker to compare with an answer. For the others the answer is
    /// empty.
    /// </summary>
    public override async Task<RunResult> AnswerAsync(Trial trial, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var (run, ruling) = await TalkAsync(trial, timeLimit, trial.Output, transcript: null, cancellation);
        if (interactor.Protocol != Protocol.Testlib)
        {
            await File.WriteAllBytesAsync(trial.Output, [], cancellation);
        }

        return ruling is null ? run : run with { Verdict = ruling.Verdict, Detail = ruling.Message };
    }

    protected override async Task<TestResult> JudgePassAsync(Trial trial, CancellationToken cancellation)
    {
        using var written = Jury.Scratch.NewFile();
        using var record = keepsTranscripts && trial.Test.IsSample ? Jury.Scratch.NewFile() : null;
        var (run, ruling) = await TalkAsync(trial, Problem.Limits.Time, written.Path, record?.Path, cancellation);
        if (record is not null)
        {
            Transcript.Append(record.Path, trial.Output);
        }

        if (interactor.Protocol == Protocol.Testlib && ruling is { Verdict: Verdict.AC, Number: null })
        {
            using var afterwards = new Trial(trial.Test, trial.Input, trial.Answer, written.Path, Jury.Scratch);
            return Measured(await Jury.CheckAsync(afterwards, cancellation), run);
        }

        return Measured(ruling?.On(Problem, trial.Test) ?? Failed(trial.Test, run), run);
    }

    /// <param name="written">Gets what the interactor writes as its own output.</param>
    /// <returns>The program's run, and the interactor's ruling unless the program failed first.</returns>
    private async Task<(RunResult Run, Ruling? Ruling)> TalkAsync(
        Trial trial,
        TimeSpan timeLimit,
        string written,
        string? transcript,
        CancellationToken cancellation
    )
    {
        var isManager = interactor.Protocol == Protocol.Cms;
        var call = dialect.CallInteractor(Jury.Call("", written), trial);
        call = isManager
            ? call
            : call with
            {
                Arguments = [.. call.Arguments, .. interactor.Arguments, .. trial.Test.CheckerArguments],
            };
        var own = new Speaker(
            program,
            new RunRequest("", "", timeLimit, Problem.Limits.Memory, Problem.Limits.Output),
            interactor.NamesPipes
        )
        {
            WritesFirstPipe = interactor.WritesFirstPipe,
        };
        var theirs = new Speaker(
            await Jury.StartAsync("interactor", interactor.Program, cancellation),
            call,
            NamesPipes: isManager
        )
        {
            WritesFirstPipe = interactor.WritesFirstPipe,
        };
        var exchange = await new Conversation(own, theirs, dialect.Rejections, transcript, Jury.Scratch).RunAsync(
            cancellation
        );
        await File.AppendAllBytesAsync(written, [], cancellation);

        var ruling = dialect.Read("interactor", exchange.Interactor, call, interactor.Scale);
        return (
            exchange.Program,
            exchange.Program.Verdict == Verdict.AC || (exchange.InteractorWasFirst && ruling.Verdict != Verdict.AC)
                ? ruling
                : null
        );
    }
}
