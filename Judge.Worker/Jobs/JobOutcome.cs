namespace Judge.Worker.Jobs;

/// <summary>How one delivery of a job ended.</summary>
/// <param name="Summary">A few words for the job dashboard.</param>
internal sealed record JobOutcome(string Summary)
{
    /// <summary>The dashboard shows the delivery as failed, with this cause.</summary>
    public Exception? Failure { get; init; }

    /// <summary>How long this process leaves the job alone before its next attempt.</summary>
    public TimeSpan RetryDelay { get; init; }

    /// <summary>How long the worker takes no job at all, because any job would meet the same outage.</summary>
    public TimeSpan WorkerPause { get; init; }

    public static JobOutcome Of(Exception failure) => new(failure.Message) { Failure = failure };
}
