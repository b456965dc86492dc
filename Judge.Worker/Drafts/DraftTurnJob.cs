using Judge.App.Authoring;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Worker.Remote;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Drafts;

/// <summary>One turn of a draft's job.</summary>
public sealed class DraftTurnJob(JobTurns turns, KnownNodes knownNodes, IServiceScopeFactory scopes)
{
    public Task RunAsync(long jobId, CancellationToken cancellation) =>
        turns.TakeAsync(jobId, TurnAsync, cancellation, knownNodes.Id);

    private async Task<bool> TurnAsync(DraftJob job, CancellationToken cancellation)
    {
        await using var scope = scopes.CreateAsyncScope();
        var services = scope.ServiceProvider;
        if (
            await services.GetRequiredService<DraftEditor>().FindAsync(job.ProblemId!.Value) is not { } draft
            || draft.KeyOf(job.Kind) != job.Key
        )
        {
            // Void. Should the draft come back to this key, the job must not pass for finished.
            await services.GetRequiredService<DraftJobs>().CancelAsync(job.Id);
            return true;
        }

        try
        {
            return job.Kind == DraftJobKind.Solutions
                ? await ActivatorUtilities
                    .CreateInstance<SolutionsTurn>(services)
                    .TakeAsync(job, draft.Definition, cancellation)
                : await ActivatorUtilities.CreateInstance<CompletionTurn>(services).TakeAsync(job, draft, cancellation);
        }
        catch (SiteUnavailableException)
        {
            // No fault of the draft's: it gets another turn.
            await Task.Delay(TimeSpan.FromSeconds(3), cancellation);
            return false;
        }
    }
}
