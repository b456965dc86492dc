using System.Runtime.ExceptionServices;
using Hangfire;

namespace Judge.Worker.Jobs;

/// <summary>
/// The method that Hangfire calls for a job of any kind. It carries only the job's kind and id, so Hangfire may lose
/// it or deliver it twice without harm.
/// </summary>
internal sealed class HangfireJob(
    IServiceProvider scope,
    IEnumerable<JobRegistration> registrations,
    JobsInHand inHand,
    JobRecovery recovery,
    Dispatcher dispatcher
)
{
    /// <param name="title">What the dashboard calls the job.</param>
    /// <param name="isSuspect">See <see cref="JobSelector.SuspectAttempts"/>.</param>
    /// <returns>
    /// The result that the dashboard shows. A failure is thrown, so that the dashboard shows it as one.
    /// </returns>
    [JobDisplayName("{0}")]
    public async Task<string> RunAsync(string title, string kind, long id, bool isSuspect)
    {
        var registration = registrations.Single(one => one.Kind.Name == kind);
        JobOutcome outcome;
        try
        {
            using var held = inHand.TryAdd(registration.Kind, id, isSuspect);
            if (held is null)
            {
                await recovery.HandBackAsync(registration.Kind, id);
                return "Left to another process";
            }

            outcome = await registration.RunAsync(scope, id, dispatcher.Stopping);
            dispatcher.NoteDelivered(registration.Kind, id);
            if (outcome.RetryDelay > TimeSpan.Zero)
            {
                inHand.Delay(registration.Kind, id, outcome.RetryDelay);
            }

            await Task.Delay(outcome.WorkerPause, dispatcher.Stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            dispatcher.Wake(registration.Kind);
        }

        if (outcome.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return outcome.Summary;
    }
}
