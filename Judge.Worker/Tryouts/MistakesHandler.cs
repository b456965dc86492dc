using Judge.App.Authoring;
using Judge.App.Jobs;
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
    JobSelector selector,
    WorkerCapabilities capabilities,
    DraftEditor draftEditor
) : JobHandler<GeneralJob>
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(250);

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
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var watching = GiveWayAsync(turn);
        try
        {
            await trials.DoAsync(step, program, problem, inputs, turn.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The runs that ended are in the report, and the next step does the rest.
        }
        finally
        {
            await turn.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        job.ReportJson = inputs.ToJson();
        return inputs.Next() is null ? JobStatus.Done : JobStatus.Queued;
    }

    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        capabilities.KeepDraftsAsync(waiting, draftEditor);

    /// <summary>
    /// Ends the turn once such a job has been seen waiting twice in a row, and so has no free worker.
    /// </summary>
    private async Task GiveWayAsync(CancellationTokenSource turn)
    {
        for (var sightings = 0; sightings < 2; )
        {
            await Task.Delay(LookInterval, turn.Token);
            sightings = await selector.IsAnyWaitingAsync([JobKinds.Submission, JobKinds.TrialRun]) ? sightings + 1 : 0;
        }

        await turn.CancelAsync();
    }
}
