using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Worker.Evaluation;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Jobs;

/// <summary>Judges one submission against one revision.</summary>
public sealed partial class JudgeJob(
    JudgeDb db,
    DefinitionCache definitions,
    Evaluator evaluator,
    JudgingLedger ledger,
    ChangeFeed changes,
    ILogger<JudgeJob> logger
) : RowJob<Judging>(ledger, logger)
{
    protected override Task WorkAsync(Judging row, CancellationToken cancellation) => EvaluateAsync(row, cancellation);

    protected override void Recorded(Judging row)
    {
        LogJudged(Logger, row.SubmissionId, row.Verdict, row.Score, row.Attempts);
        if (row.Fault is { } fault)
        {
            NoteFault(row, fault);
        }
    }

    protected override async Task FailAsync(Judging row, string fault)
    {
        row.Fault = fault;
        Evaluator.Finish(row, Scorecard.Unrun(await definitions.OfRevisionAsync(row.RevisionId), Verdict.JE));
    }

    private async Task EvaluateAsync(Judging judging, CancellationToken cancellation)
    {
        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        var submission = await db
            .Submissions.Where(row => row.Id == judging.SubmissionId)
            .Select(row => new { row.Language, row.Source.Text })
            .SingleAsync(cancellation);
        List<Judging> history =
            judging.RunsEverything || judging.Reason == JudgingReason.Submitted
                ? []
                : await db
                    .Judgings.AsNoTracking()
                    .Where(row => row.SubmissionId == judging.SubmissionId && row.Status == JobStatus.Done)
                    .Include(row => row.Tests)
                    .OrderBy(row => row.Id)
                    .ToListAsync(cancellation);

        // Of all changes to a problem, only one to the files linked with a source changes what the compiler says of it.
        if (
            history.LastOrDefault(row => row.Verdict != Verdict.JE) is { } last
            && (await definitions.OfRevisionAsync(last.RevisionId)).CompilingKey() == problem.CompilingKey()
        )
        {
            (judging.CompileLog, judging.CompileTime, judging.Warnings) = (
                last.CompileLog,
                last.CompileTime,
                last.Warnings
            );
            if (last.Verdict == Verdict.CE)
            {
                Evaluator.Finish(judging, Scorecard.Unrun(problem, Verdict.CE));
                return;
            }
        }

        var request = new EvaluationRequest(problem, submission.Language, submission.Text)
        {
            Earlier = history.SelectMany(row => row.Tests),
            KeepsOutputs = true,
            UsesIdleWorkers = true,
            OnProgress = async () =>
            {
                await db.SaveClaimedAsync();
                changes.Announce(Topic.Submission(judging.SubmissionId));
            },
        };
        await evaluator.EvaluateAsync(request, judging, cancellation);
    }

    [LoggerMessage(LogLevel.Information, "Submission {Submission}: {Verdict}, {Score} points, at try {Attempts}.")]
    private static partial void LogJudged(
        ILogger logger,
        long submission,
        Verdict? verdict,
        double score,
        int attempts
    );
}
