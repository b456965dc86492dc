using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.Core.Auditing;
using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Auditing;

/// <summary>
/// Audits a draft while no more urgent job waits. When one does, it saves its state and queues again.
/// </summary>
internal sealed class AuditHandler(
    DraftEditor draftEditor,
    Audits audits,
    Auditor auditor,
    RunSlots slots,
    WorkerCapabilities capabilities,
    IServiceScopeFactory scopes
) : JobHandler<GeneralJob>
{
    /// <summary>
    /// It also stops this often, so that its page shows what it has found, and another audit gets a turn.
    /// </summary>
    private static readonly TimeSpan LongestTurn = TimeSpan.FromSeconds(20);

    public override async Task<JobStatus> RunAsync(GeneralJob job, CancellationToken cancellation)
    {
        if (
            await draftEditor.FindAsync(job.ProblemId!.Value) is not { } draft
            || draft.Definition.AuditKey() != job.Key
        )
        {
            return JobStatus.Cancelled;
        }

        var report = AuditReport.FromJson(job.ReportJson);
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (secondsBefore, madeProgress) = (report.SecondsSpent, false);
        var request = new AuditRequest(draft.Definition)
        {
            Submissions = await audits.AcceptedSubmissionsAsync(draft.Problem.Id, job.QueuedAt, job.TeacherId),
            OnProgress = () =>
            {
                (job.Progress, madeProgress) = (Math.Min(1, report.SecondsSpent / report.Seconds), true);
                if (report.SecondsSpent - secondsBefore > LongestTurn.TotalSeconds)
                {
                    turn.Cancel();
                }
            },
        };
        using var slot = slots.Take();

        // A job that no worker can take waits for ever. So after a turn that got nowhere, the next one is longer.
        var watching = GiveWayAsync(turn, TimeSpan.FromSeconds(report.FruitlessTurns / 4));
        try
        {
            await auditor.RunAsync(request, report, turn.Token);
            return JobStatus.Done;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            report.FruitlessTurns = madeProgress ? 0 : report.FruitlessTurns + 1;
            return JobStatus.Queued;
        }
        finally
        {
            await turn.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            job.ReportJson = report.ToJson();
        }
    }

    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        capabilities.KeepDraftsAsync(waiting, draftEditor);

    /// <summary>An audit gives way to more kinds of job than other steps do.</summary>
    private async Task GiveWayAsync(CancellationTokenSource turn, TimeSpan patience)
    {
        var urgent = JobKinds.All.TakeWhile(kind => kind != JobKinds.Gallery);
        await Task.Delay(patience, turn.Token);
        await InterruptibleStep.GiveWayAsync(turn, async () =>
        {
            await using var scope = scopes.CreateAsyncScope();
            return await scope.ServiceProvider.GetRequiredService<JobQueue>().IsAnyWaitingAsync(urgent);
        });
    }
}
