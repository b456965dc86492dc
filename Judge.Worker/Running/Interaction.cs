using Judge.Core;
using Judge.Data.Storage;
using Judge.Launcher;

namespace Judge.Worker.Running;

/// <summary>One of the two programs of an <see cref="Interaction"/>.</summary>
/// <param name="NamesPipes">
/// Whether the program's last two arguments name the pipe to read and the pipe to write.
/// </param>
internal sealed record InteractionSide(RunSession Session, RunRequest Request, bool NamesPipes)
{
    public bool WritesFirstPipe { get; init; }

    public string[] Pipes =>
        !NamesPipes ? []
        : WritesFirstPipe ? [Link.NamedOutput, Link.NamedInput]
        : [Link.NamedInput, Link.NamedOutput];
}

/// <param name="InteractorWasFirst">
/// Whether the interactor ended on what the program had written, before it could notice any failure of the program.
/// </param>
internal sealed record InteractionResult(RunResult Program, RunResult Interactor, bool InteractorWasFirst);

/// <summary>
/// Runs a program and an interactor at once, each in its own sandbox. If the program must be rerun, both are.
/// </summary>
/// <param name="rejections">The interactor's exit codes that stop the program too.</param>
/// <param name="transcript">
/// The file in which the sandbox records the exchanged data, or null to record nothing.
/// </param>
internal sealed class Interaction(
    InteractionSide program,
    InteractionSide interactor,
    IReadOnlyList<int> rejections,
    string? transcript,
    ScratchSpace scratch
)
{
    private const string Advice = " The interactor may be waiting too: flush the output after each line.";

    private Report own = null!,
        theirs = null!;

    public async Task<InteractionResult> RunAsync(CancellationToken cancellation)
    {
        var (request, interactorRun) = (Prepare(program, interactor), Prepare(interactor, program));
        var result = await program.Session.RunThroughAsync(request, job =>
            AttemptAsync(job, interactor.Session.JobFor(interactorRun), cancellation)
        );

        // Decide which side ended first. An interactor that hit its idle limit counts as first even if it saw the end
        // of its input, because then it was not waiting for the program.
        var first =
            own.Ending == Ending.Dismissed
                ? result.Verdict == Verdict.AC
                : !theirs.SawEnd || theirs.Ending == Ending.IdleLimit;
        result =
            own.Ending == Ending.IdleLimit
                ? result with
                {
                    Summary = result.Summary + Advice,
                    Detail = result.Detail + Advice,
                }
                : result;
        return new InteractionResult(result, interactor.Session.ResultOf(theirs, interactorRun), first);
    }

    private static RunRequest Prepare(InteractionSide side, InteractionSide other) =>
        side.Request with
        {
            Arguments = [.. side.Request.Arguments, .. side.Pipes],
            PartnerTime = other.Session.TimeLimitOf(other.Request),
        };

    private async Task<Report> AttemptAsync(Job job, Job interactorRun, CancellationToken cancellation)
    {
        using var socketFile = scratch.NewFile();
        if (transcript is not null)
        {
            await File.WriteAllBytesAsync(transcript, [], cancellation);
        }

        // The interactor gets extra idle time, so that in a deadlock the program hits its limit first and gets the TLE.
        var limits = interactorRun.Limits with
        {
            Idle = interactorRun.Limits.Idle + job.Limits.Idle,
            Wall = interactorRun.Limits.Wall + job.Limits.Idle,
        };
        var link = new Link(socketFile.Path, Judges: false, program.NamesPipes, transcript ?? "", rejections);
        using var both = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reports = await Task.WhenAll(
            RunSideAsync(program.Session, job with { Link = link }, both),
            RunSideAsync(
                interactor.Session,
                interactorRun with
                {
                    Limits = limits,
                    Link = link with { Judges = true, Named = interactor.NamesPipes, Dismissals = [] },
                },
                both
            )
        );
        (own, theirs) = (reports[0], reports[1]);
        return theirs.Ending == Ending.WallLimit ? throw RunSession.Starved()
            : theirs.WasKilled
                ? throw new JudgeFaultException(
                    "The interactor was killed by SIGKILL, most likely from outside the sandbox."
                )
            : own.Ending == Ending.Dismissed ? own with { Ending = Ending.Exited, Code = 0 }
            : own;
    }

    /// <summary>
    /// Runs one side. If its sandbox fails, the other side is cancelled so that it does not keep waiting.
    /// </summary>
    private static async Task<Report> RunSideAsync(RunSession session, Job job, CancellationTokenSource both)
    {
        try
        {
            return await session.RunOnceAsync(job, both.Token);
        }
        catch
        {
            await both.CancelAsync();
            throw;
        }
    }
}
