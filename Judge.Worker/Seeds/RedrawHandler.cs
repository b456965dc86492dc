using System.Globalization;
using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.App.Problems;
using Judge.App.Seeds;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Worker.Jobs;

namespace Judge.Worker.Seeds;

/// <summary>Does one step of drawing secret tests, for a reseeding or for a final ranking.</summary>
internal sealed class RedrawHandler(
    JudgeDb db,
    DefinitionCache definitions,
    Redrawer redrawer,
    Reseeder reseeder,
    Reseeding reseeding,
    FinalRanking finals,
    JobClaims<GeneralJob> claims,
    ChangeFeed changes,
    WorkerCapabilities capabilities,
    DraftEditor draftEditor
) : SeedJobHandler(capabilities, draftEditor)
{
    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        var (state, isFinal) = (Redrawing.FromJson(job.ReportJson), JobKinds.FinalTests.Includes(job));

        // The last step stores its result and then ends the job. The worker may have died between the two.
        if (state is { IsDrawn: true, Problem: null })
        {
            return JobStatus.Done;
        }

        var original = await definitions.OfRevisionAsync(state.RevisionId);
        state = await (
            isFinal
                ? redrawer.StepAsync(state, original, cancellation)
                : reseeder.StepAsync(state, original, cancellation)
        );
        if (!(isFinal ? state.IsDrawn : state.IsChecked))
        {
            (job.ReportJson, job.Progress) = (state.ToJson(), state.Progress);
            return JobStatus.Queued;
        }

        await db.InTransactionAsync(async () =>
        {
            await claims.RequireAsync(job);
            if (isFinal)
            {
                await finals.BeginJudgingAsync(
                    int.Parse(job.Key, CultureInfo.InvariantCulture),
                    job.ProblemId!.Value,
                    state.Problem!
                );
            }
            else
            {
                state = await reseeding.PublishAsync(job.ProblemId!.Value, state);
            }

            job.ReportJson = (state with { Problem = null }).ToJson();
            await db.SaveChangesAsync();
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return JobStatus.Done;
    }
}
