using Hangfire.States;
using Hangfire.Storage;
using Judge.Core.Text;

namespace Judge.Worker.Jobs;

/// <summary>
/// Decides how long the dashboard keeps finished jobs. Hangfire by itself keeps a failed job for ever, and limits the
/// others only by age, so a busy day would fill the memory.
/// </summary>
internal sealed class JobHistory : IElectStateFilter, IApplyStateFilter
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromHours(24);

    /// <summary>How many of this process's latest jobs are kept, of each sort.</summary>
    public const int MostSucceeded = 500,
        MostFailed = 200,
        MostUpkeep = 50;

    private const string Idle = "Idle";

    // These are apart, so that a rush of submissions does not push the failures out, nor an outage's upkeep the real
    // work.
    private readonly Queue<string> succeeded = [],
        failed = [],
        upkeep = [];

    public void OnStateElection(ElectStateContext context)
    {
        context.CandidateState = context.CandidateState switch
        {
            // The list of failed jobs shows the reason, which otherwise says only that an exception occurred.
            FailedState failure => new FinalState(
                failure.Name,
                failure.Exception.Message.Head(200),
                failure.SerializeData()
            ),

            // Upkeep that finds nothing to do runs every few seconds, and would bury the jobs that succeeded.
            SucceededState { Result: null } => new FinalState(Idle, "There was nothing to do.", []),
            var other => other,
        };
    }

    public void OnStateApplied(ApplyStateContext context, IWriteOnlyTransaction transaction)
    {
        if (!context.NewState.IsFinal)
        {
            return;
        }

        if (context.NewState.Name == Idle)
        {
            context.JobExpirationTimeout = TimeSpan.Zero;
            return;
        }

        context.JobExpirationTimeout = KeptFor;
        var (latest, limit) =
            context.BackgroundJob.Job?.Type != typeof(HangfireJob) ? (upkeep, MostUpkeep)
            : context.NewState.Name == FailedState.StateName ? (failed, MostFailed)
            : (succeeded, MostSucceeded);
        lock (latest)
        {
            latest.Enqueue(context.BackgroundJob.Id);
            if (latest.Count > limit)
            {
                transaction.ExpireJob(latest.Dequeue(), TimeSpan.Zero);
            }
        }

        CountForGraph(context.NewState, transaction);
    }

    public void OnStateUnapplied(ApplyStateContext context, IWriteOnlyTransaction transaction) { }

    /// <summary>The dashboard's history graph reads one counter for each hour and each day.</summary>
    private static void CountForGraph(IState state, IWriteOnlyTransaction transaction)
    {
        var (name, now) = (state.Name.ToLowerInvariant(), DateTime.UtcNow);
        transaction.IncrementCounter($"stats:{name}:{now:yyyy-MM-dd}", TimeSpan.FromDays(8));
        transaction.IncrementCounter($"stats:{name}:{now:yyyy-MM-dd-HH}", TimeSpan.FromDays(1));
    }

    /// <summary>Hangfire expires a job only in a final state, and its own failed state is not final.</summary>
    private sealed record FinalState(string Name, string Reason, Dictionary<string, string> Data) : IState
    {
        public bool IsFinal => true;

        public bool IgnoreJobLoadException => false;

        public Dictionary<string, string> SerializeData() => Data;
    }
}
