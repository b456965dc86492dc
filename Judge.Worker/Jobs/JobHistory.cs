using Hangfire.States;
using Hangfire.Storage;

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

    // Apart, so that a rush of submissions does not push the failures out, nor an outage's upkeep the real work.
    private readonly Queue<string> succeeded = [],
        failed = [],
        upkeep = [];

    public void OnStateElection(ElectStateContext context)
    {
        if (context.CandidateState is FailedState failure)
        {
            context.CandidateState = new FinalState(failure);
        }
    }

    public void OnStateApplied(ApplyStateContext context, IWriteOnlyTransaction transaction)
    {
        if (!context.NewState.IsFinal)
        {
            return;
        }

        // Upkeep that found nothing to do runs every few seconds, and would bury the rest in the lists and the count.
        if (context.NewState is SucceededState { Result: null })
        {
            context.JobExpirationTimeout = TimeSpan.Zero;
            transaction.DecrementCounter("stats:succeeded");
            return;
        }

        context.JobExpirationTimeout = KeptFor;
        var (latest, limit) =
            context.BackgroundJob.Job?.Type != typeof(HangfireJob) ? (upkeep, MostUpkeep)
            : context.NewState is FinalState ? (failed, MostFailed)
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

    /// <summary>Looks like the state that it wraps, but is final, which is what makes Hangfire expire a job.</summary>
    private sealed class FinalState(IState state) : IState
    {
        public string Name => state.Name;

        public string Reason => state.Reason;

        public bool IsFinal => true;

        public bool IgnoreJobLoadException => state.IgnoreJobLoadException;

        public Dictionary<string, string> SerializeData() => state.SerializeData();
    }
}
