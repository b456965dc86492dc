using Judge.Core;
using Judge.Data.Storage;
using Judge.Launcher;

namespace Judge.Worker.Running;

/// <param name="NamesPipes">The program's last two arguments name the pipe to read and the pipe to write.</param>
internal sealed record InteractionSide(RunSession Session, RunRequest Request, bool NamesPipes)
{
    public bool WritesFirstPipe { get; init; }

    public string[] Pipes =>
        !NamesPipes ? []
        : WritesFirstPipe ? [Link.NamedOutput, Link.NamedInput]
        : [Link.NamedInput, Link.NamedOutput];
}

/// <param name="InteractorWasFirst">
/// It reached its end on what the program had written, before any failure of the program's could show.
/// </param>
internal sealed record InteractionResult(RunResult Program, RunResult Interactor, bool InteractorWasFirst);

/// <summary>Runs a program and an interactor at once, each in its own sandbox. A rerun is of both.</summary>
/// <param name="rejections">Exit codes of the interactor after which the program need not go on.</param>
/// <param name="transcript">A file for the sandbox's record of what was said, or null for none.</param>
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
        var (request, judging) = (Prepare(program, interactor), Prepare(interactor, program));
        var result = await program.Session.RunThroughAsync(request, job =>
            AttemptAsync(job, interactor.Session.JobFor(judging), cancellation)
        );

        // An interactor that sleeps on after the end of its input was not waiting for the program.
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
        return new InteractionResult(result, interactor.Session.ResultOf(theirs, judging), first);
    }

    private static RunRequest Prepare(InteractionSide speaker, InteractionSide other) =>
        speaker.Request with
        {
            Arguments = [.. speaker.Request.Arguments, .. speaker.Pipes],
            PartnerTime = other.Session.TimeLimitOf(other.Request),
        };

    private async Task<Report> AttemptAsync(Job job, Job judging, CancellationToken cancellation)
    {
        using var meeting = scratch.NewFile();
        if (transcript is not null)
        {
            await File.WriteAllBytesAsync(transcript, [], cancellation);
        }

        // In a deadlock the program's patience must run out first.
        var limits = judging.Limits with
        {
            Idle = judging.Limits.Idle + job.Limits.Idle,
            Wall = judging.Limits.Wall + job.Limits.Idle,
        };
        var link = new Link(meeting.Path, Judges: false, program.NamesPipes, transcript ?? "", rejections);
        using var both = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reports = await Task.WhenAll(
            RunSideAsync(program.Session, job with { Link = link }, both),
            RunSideAsync(
                interactor.Session,
                judging with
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

    /// <summary>When one sandbox fails, the other must not go on waiting for it.</summary>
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
