using Judge.App.Jobs;

namespace Judge.Worker.Jobs;

/// <summary>Runs a step of a teacher's job, and cancels it when a learner's job has no free worker.</summary>
internal sealed class InterruptibleStep(JobSelector selector)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Ends the turn once a job has been seen waiting twice in a row, and so has no free worker.</summary>
    public static async Task GiveWayAsync(CancellationTokenSource turn, Func<Task<bool>> isAnyWaiting)
    {
        for (var sightings = 0; sightings < 2; )
        {
            await Task.Delay(LookInterval, turn.Token);
            sightings = await isAnyWaiting() ? sightings + 1 : 0;
        }

        await turn.CancelAsync();
    }

    /// <summary>
    /// Returns normally if the step gave way, and throws only if the job itself is cancelled or fails.
    /// </summary>
    public async Task RunAsync(Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var watching = GiveWayAsync(turn, () => selector.IsAnyWaitingAsync([JobKinds.Submission, JobKinds.TrialRun]));
        try
        {
            await step(turn.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The job's next step does the rest.
        }
        finally
        {
            await turn.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
