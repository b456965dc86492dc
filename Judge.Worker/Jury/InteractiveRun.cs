using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The program talks to an interactor, and only the interactor sees the test. The side that fails first decides the
/// verdict.
/// </summary>
/// <param name="keepsTranscripts">Whether a sample's transcript is written to the run's output file.</param>
internal sealed class InteractiveRun(RunSession program, Interactor interactor, JurySession jury, bool keepsTranscripts)
    : ProgramRun(jury)
{
    private readonly ProtocolAdapter adapter = ProtocolAdapter.Of(interactor.Protocol, interactor.Program);

    /// <summary>
    /// Only a testlib interactor writes an output that a checker compares with an answer. With the other protocols, the
    /// answer is an empty file.
    /// </summary>
    public override async Task<RunResult> AnswerAsync(
        RunFiles files,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var (run, response) = await TalkAsync(files, timeLimit, files.Output, transcript: null, cancellation);
        if (interactor.Protocol != Protocol.Testlib)
        {
            await File.WriteAllBytesAsync(files.Output, [], cancellation);
        }

        return response is null ? run : run with { Verdict = response.Verdict, Detail = response.Message };
    }

    protected override async Task<TestResult> JudgePassAsync(RunFiles files, CancellationToken cancellation)
    {
        using var written = Jury.Scratch.NewFile();
        using var record = keepsTranscripts && files.Test.IsSample ? Jury.Scratch.NewFile() : null;
        var (run, response) = await TalkAsync(files, TimeLimit, written.Path, record?.Path, cancellation);
        if (record is not null)
        {
            Transcript.Append(record.Path, files.Output);
        }

        if (interactor.Protocol == Protocol.Testlib && response is { Verdict: Verdict.AC, Number: null })
        {
            using var afterwards = new RunFiles(files.Test, files.Input, files.Answer, written.Path, Jury.Scratch);
            return Measured(await Jury.CheckAsync(afterwards, cancellation), run);
        }

        return Measured(response?.On(Problem, files.Test) ?? Failed(files.Test, run), run);
    }

    /// <param name="written">The file that gets the interactor's own output.</param>
    /// <returns>
    /// The program's run, and the interactor's response. The response is null if the program failed first.
    /// </returns>
    public async Task<(RunResult Run, CheckerResponse? CheckerResponse)> TalkAsync(
        RunFiles files,
        TimeSpan timeLimit,
        string written,
        string? transcript,
        CancellationToken cancellation
    )
    {
        var isManager = interactor.Protocol == Protocol.Cms;
        var call = adapter.CallInteractor(Jury.Call("", written), files);
        var ofTest = interactor.IgnoresTestArguments ? [] : files.Test.CheckerArguments;
        call = isManager ? call : call with { Arguments = [.. call.Arguments, .. interactor.Arguments, .. ofTest] };
        var own = new InteractionSide(program, RequestFor(files.Test, timeLimit), interactor.NamesPipes)
        {
            WritesFirstPipe = interactor.WritesFirstPipe,
            Siblings = await Jury.SiblingsOfAsync(program, (interactor.Processes ?? 1) - 1, cancellation),
        };
        var theirs = new InteractionSide(
            await Jury.StartAsync("interactor", interactor.Program, cancellation),
            call,
            NamesPipes: isManager
        )
        {
            WritesFirstPipe = interactor.WritesFirstPipe,
        };
        var interaction = await new Interaction(own, theirs, adapter.Rejections, transcript, Jury.Scratch).RunAsync(
            cancellation
        );
        await File.AppendAllBytesAsync(written, [], cancellation);

        var response = adapter.Read("interactor", interaction.Interactor, call, interactor.Scale);
        return (
            interaction.Program,
            interaction.Program.Verdict == Verdict.AC
            || (interaction.InteractorWasFirst && response.Verdict != Verdict.AC)
                ? response
                : null
        );
    }
}
