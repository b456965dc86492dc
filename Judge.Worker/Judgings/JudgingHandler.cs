using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Judge.Worker.Running;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Judgings;

/// <summary>Judges one submission against one revision.</summary>
internal sealed partial class JudgingHandler(
    JudgeDb db,
    DefinitionCache definitions,
    Evaluator evaluator,
    JudgingRecorder recorder,
    WorkerCapabilities capabilities,
    GivingWay givingWay,
    ChangeFeed changes,
    ILogger<JudgingHandler> logger
) : ProgramJobHandler<Judging>
{
    public override Func<Judging, Task> Save => RecordAsync;

    public override Func<Judging, Task<long>> OrderAfterGivingWay => NextOrderAsync;

    public override async Task<JobStatus> RunAsync(Judging job, CancellationToken cancellation)
    {
        using (givingWay)
        {
            return await EvaluateAsync(job, cancellation) ? JobStatus.Done : JobStatus.Queued;
        }
    }

    public override Task ResetAsync(Judging job)
    {
        var id = job.Id;
        (job.Runs, job.Progress) = (0, 0);
        return db.TestResults.Where(row => row.JudgingId == id).ExecuteDeleteAsync();
    }

    public override string Summarise(Judging job) =>
        $"{(job.Status == JobStatus.Queued ? "Gave way" : job.Verdict)}, {job.Runs} tests run";

    public override IQueryable<Judging> ExceptOf(IQueryable<Judging> waiting, int[] users) =>
        waiting.Where(job => !users.Contains(job.Submission.UserId));

    public override Task<IQueryable<Judging>?> KeepRunnableAsync(IQueryable<Judging> waiting)
    {
        var languages = capabilities.Languages;
        return capabilities.KeepFittingAsync(
            waiting.Where(job => languages.Contains(job.Submission.Language)),
            capabilities.CanJudge
        );
    }

    protected override async Task EndAsJudgeErrorAsync(Judging job) =>
        Evaluator.Finish(job, Scorecard.Unrun(await definitions.OfRevisionAsync(job.RevisionId), Verdict.JE));

    private async Task RecordAsync(Judging judging)
    {
        await recorder.RecordAsync(judging);

        // A stored score is not yet scaled to the best raw value, so on a scored problem it may not be the points.
        if (judging.Objective is { } rawValue)
        {
            LogScored(judging.SubmissionId, judging.Verdict, rawValue, judging.Attempts);
        }
        else
        {
            LogJudged(judging.SubmissionId, judging.Verdict, judging.Score, judging.Attempts);
        }
    }

    /// <summary>A submission joins the next round. A rejudge or a preview stays at the head of its own kind.</summary>
    private async Task<long> NextOrderAsync(Judging judging)
    {
        var author = db.Submissions.Where(row => row.Id == judging.SubmissionId).Select(row => row.UserId);
        return judging.Reason == JudgingReason.Submitted
            ? await FairOrder.NextAsync(db, await author.SingleAsync())
            : judging.QueueOrder;
    }

    /// <returns>False if the judging gave way.</returns>
    private async Task<bool> EvaluateAsync(Judging judging, CancellationToken cancellation)
    {
        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        var submission = await db
            .Submissions.Where(row => row.Id == judging.SubmissionId)
            .Select(row => new
            {
                row.UserId,
                row.Language,
                row.Source.Text,
                Kept = row.User.IsErased ? row.Judging : null,
            })
            .AsNoTracking()
            .SingleAsync(cancellation);

        // An erased user's submission has no source, and publishing leaves its result as it is. So must a preview.
        if (submission.Kept is { } kept)
        {
            (judging.Status, judging.Verdict, judging.Progress) = (JobStatus.Done, kept.Verdict ?? Verdict.JE, 1);
            (judging.Score, judging.MaxScore) = (kept.Score, kept.MaxScore);
            (judging.Objective, judging.GroupScores) = (kept.Objective, kept.GroupScores);
            return true;
        }

        await db.Entry(judging).Collection(row => row.Tests).LoadAsync(cancellation);
        List<Judging> history =
            judging.RunsEverything || judging.Reason == JudgingReason.Submitted
                ? []
                : await db
                    .Judgings.AsNoTracking()
                    .Where(row => row.SubmissionId == judging.SubmissionId && row.Status == JobStatus.Done)
                    // A rejudge that runs everything is queued when earlier results are in doubt. From then on none of
                    // them is reused, even before that rejudge has ended.
                    .Where(row =>
                        !db.Judgings.Any(later =>
                            later.SubmissionId == row.SubmissionId && later.Id > row.Id && later.RunsEverything
                        )
                    )
                    .Include(row => row.Tests)
                    .OrderBy(row => row.Id)
                    .ToListAsync(cancellation);

        // The compiler's messages stay the same unless the files that are linked with a source have changed.
        if (
            judging.Tests.Count == 0
            && history.LastOrDefault(row => row.Verdict != Verdict.JE) is { } last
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
                return true;
            }
        }

        var request = new EvaluationRequest(problem, submission.Language, submission.Text)
        {
            Earlier = history.SelectMany(row => row.Tests),
            Owner = new ProgramOwner(submission.UserId),
            CompilesAfresh = judging.RunsEverything && judging.Tests.Count == 0,
            KeepsOutputs = judging.Reason != JudgingReason.Final,
            UsesIdleWorkers = true,
            OnProgress = async () =>
            {
                NoteProgress();
                await db.SaveClaimedAsync(judging);
                changes.Announce(Topic.Submission(judging.SubmissionId));
            },
            BeforeTests = () => givingWay.BeginTestsAsync(cancellation),
            MustGiveWay = () => givingWay.IsDueAsync(judging),
        };

        // A slow compile in a rejudge or a preview does not hold back its author's new submissions.
        givingWay.BeginCompiling(judging, judging.Reason == JudgingReason.Submitted ? submission.UserId : null);
        var isFinished = await evaluator.EvaluateAsync(request, judging, cancellation);
        NoteProgress();
        return isFinished;

        void NoteProgress() => judging.Progress = (double)judging.Tests.Count / Math.Max(1, problem.Tests.Count);
    }

    [LoggerMessage(LogLevel.Information, "Submission {Submission}: {Verdict}, {Score} points, at try {Attempts}.")]
    private partial void LogJudged(long submission, Verdict? verdict, double score, int attempts);

    [LoggerMessage(LogLevel.Information, "Submission {Submission}: {Verdict}, raw value {Value}, at try {Attempts}.")]
    private partial void LogScored(long submission, Verdict? verdict, double value, int attempts);
}
