using Judge.Core;
using Judge.Core.Data;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Worker.Grading;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>Carries one judging from the queue to its recorded result. Delivered twice, it does nothing the second time.</summary>
public sealed partial class JudgeJob(
    JudgeDb db, Definitions definitions, Grader grader, JudgingLedger ledger, Doorbell doorbell, ChangeFeed changes, ILogger<JudgeJob> logger)
{
    /// <summary>Tries that end in a fault or in the worker's death, before the verdict is JE and the queue moves on.</summary>
    public const int MostAttempts = 4;

    public async Task RunAsync(long judgingId, CancellationToken cancellation)
    {
        var pause = TimeSpan.Zero;
        try
        {
            if (await ledger.ClaimAsync(judgingId) is { } judging && !await TryJudgeAsync(judging, cancellation))
            {
                pause = Doorbell.RetryPause * judging.Attempts;
            }
        }
        catch (Exception error)
        {
            // The database itself failed. The row is still unfinished, so the dispatcher will queue it again.
            LogFault(judgingId, error.Message, error);
            pause = Doorbell.RetryPause;
        }
        finally
        {
            doorbell.Answered(judgingId, pause);
        }
    }

    private async Task<bool> TryJudgeAsync(Judging judging, CancellationToken cancellation)
    {
        try
        {
            if (judging.Attempts > MostAttempts)
            {
                await GiveUpAsync(judging, $"The worker stopped while judging this submission, {MostAttempts} times.");
                return true;
            }

            await GradeAsync(judging, cancellation);
            await ledger.RecordAsync(judging);
            if (judging.Fault is { } fault)
            {
                LogFault(judging.Id, fault, null);
            }

            return true;
        }
        catch (DbUpdateConcurrencyException)
        {
            // The row is another worker's now, or was discarded with its preview. Our result is dropped.
            return true;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            await ledger.ReleaseAsync(judging, countsAsAttempt: false);
            return true;
        }
        catch (Exception error)
        {
            LogFault(judging.Id, error.Message, error is JudgeFaultException or BadInputException ? null : error);
            if (judging.Attempts < MostAttempts)
            {
                await ledger.ReleaseAsync(judging, countsAsAttempt: true);
                return false;
            }

            await GiveUpAsync(await ledger.StartOverAsync(judging), error.Message);
            return true;
        }
    }

    private async Task GradeAsync(Judging judging, CancellationToken cancellation)
    {
        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        var submission = await db.Submissions.Where(row => row.Id == judging.SubmissionId).Select(row => new { row.Language, row.Source.Text }).SingleAsync(cancellation);
        List<Judging> history = judging.RunsEverything || judging.Reason == JudgingReason.Submitted ? [] : await db.Judgings.AsNoTracking()
            .Where(row => row.SubmissionId == judging.SubmissionId && row.Status == JudgingStatus.Done)
            .Include(row => row.Tests).OrderBy(row => row.Id).ToListAsync(cancellation);

        // Of all changes to a problem, only one to the files linked with a source changes what the compiler says of it.
        if (history.LastOrDefault(row => row.Verdict != Verdict.JE) is { } last && (await definitions.OfRevisionAsync(last.RevisionId)).CompilingKey() == problem.CompilingKey())
        {
            (judging.CompileLog, judging.CompileTime, judging.Warnings) = (last.CompileLog, last.CompileTime, last.Warnings);
            if (last.Verdict == Verdict.CE)
            {
                Grader.Finish(judging, Scorecard.Unrun(problem, Verdict.CE));
                return;
            }
        }

        var request = new GradeRequest(problem, submission.Language, submission.Text)
        {
            Earlier = history.SelectMany(row => row.Tests),
            KeepsOutputs = true,
            TakesHelp = true,
            OnProgress = async () =>
            {
                await db.SaveChangesAsync(CancellationToken.None);
                changes.Announce(Topic.Submission(judging.SubmissionId));
            },
        };
        await grader.GradeAsync(request, judging, cancellation);
    }

    private async Task GiveUpAsync(Judging judging, string fault)
    {
        judging.Fault = fault;
        Grader.Finish(judging, Scorecard.Unrun(await definitions.OfRevisionAsync(judging.RevisionId), Verdict.JE));
        await ledger.RecordAsync(judging);
    }

    [LoggerMessage(LogLevel.Error, "Judging {Id} met a fault of the judge: {Fault}")]
    private partial void LogFault(long id, string fault, Exception? error);
}
