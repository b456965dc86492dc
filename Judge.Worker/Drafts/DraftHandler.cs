using Judge.App.Authoring;
using Judge.Data.Entities;
using Judge.Worker.Jobs;

namespace Judge.Worker.Drafts;

/// <summary>
/// Does one short step of the work on a draft. Between two steps the job waits in the queue again, so submissions and
/// other drafts are never held up for long.
/// </summary>
internal sealed class DraftHandler(
    DraftEditor draftEditor,
    DraftCompletion completion,
    DraftSolutions solutions,
    WorkerCapabilities capabilities
) : JobHandler<GeneralJob>
{
    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var work = new DraftJob(job);
        if (await draftEditor.FindAsync(job.ProblemId!.Value) is not { } draft || draft.KeyOf(work.Kind) != job.Key)
        {
            // The draft has changed. If a later edit changes it back, this job must not look finished.
            return JobStatus.Cancelled;
        }

        var isFinished =
            work.Kind == DraftJobKind.Solutions
                ? await solutions.StepAsync(work, draft.Definition, cancellation)
                : await completion.StepAsync(work, draft, cancellation);
        return isFinished ? JobStatus.Done : JobStatus.Queued;
    }

    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        capabilities.KeepDraftsAsync(waiting, draftEditor);
}
