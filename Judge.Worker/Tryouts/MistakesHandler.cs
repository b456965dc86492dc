using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Core.Mistakes;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tryouts;

/// <summary>
/// Finds the small inputs for a class's mistakes on one problem. A step is one search, or one program's runs on what
/// was found. It stops at once when a learner's job has no free worker, and goes on from there later.
/// </summary>
internal sealed class MistakesHandler(
    JudgeDb db,
    DefinitionCache definitions,
    MistakeTrials trials,
    RunSlots slots,
    InterruptibleStep interruptible,
    WorkerCapabilities capabilities,
    DraftEditor draftEditor
) : JobHandler<GeneralJob>
{
    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var inputs = MistakeInputs.FromJson(job.ReportJson);
        if (inputs.Next() is not { } step)
        {
            return JobStatus.Done;
        }

        var problem = await definitions.OfRevisionAsync(inputs.RevisionId);
        var program = await db
            .Submissions.Where(row => row.Id == step.SubmissionId && !row.User.IsErased)
            .Select(row => new PupilProgram(row.UserId, row.Language, row.Source.Text))
            .SingleOrDefaultAsync(cancellation);
        using var slot = slots.Take();

        // If the step gives way, the runs that ended are in the report.
        await interruptible.RunAsync(turn => trials.DoAsync(step, program, problem, inputs, turn), cancellation);
        job.ReportJson = inputs.ToJson();
        return inputs.Next() is null ? JobStatus.Done : JobStatus.Queued;
    }

    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        capabilities.KeepDraftsAsync(waiting, draftEditor);
}
