using Judge.App.Similarity;
using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;

namespace Judge.Worker.Similarity;

/// <summary>
/// Compares sources, one problem in each step. A step that gives way to a learner's job is done again.
/// </summary>
internal sealed class SimilarityHandler(SimilaritySteps steps, RunSlots slots, InterruptibleStep interruptible)
    : JobHandler<GeneralJob>
{
    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        var status = JobStatus.Queued;
        await interruptible.RunAsync(async turn => status = await steps.RunNextAsync(job, turn), cancellation);
        return status;
    }
}
