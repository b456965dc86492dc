namespace Judge.Web.Live;

/// <summary>
/// Keeps all live updates together within 15% of the machine's time, so that watching cannot starve judging. Each kind
/// has a third, so that no kind waits for another.
/// </summary>
/// <param name="share">Of one core, for each kind.</param>
internal sealed class LiveBudgets(double share) : IDisposable
{
    public LiveBudgets()
        : this(Math.Min(1, 0.05 * Environment.ProcessorCount)) { }

    /// <summary>For verdicts and trial runs.</summary>
    public LiveBudget Awaited { get; } = new(share, TimeProvider.System);

    /// <summary>For what all visitors share, and for the jury's pages.</summary>
    public LiveBudget Shared { get; } = new(share, TimeProvider.System);

    /// <summary>For the rest, which is drawn for one learner.</summary>
    public LiveBudget Personal { get; } = new(share, TimeProvider.System);

    public void Dispose()
    {
        Awaited.Dispose();
        Shared.Dispose();
        Personal.Dispose();
    }
}

/// <summary>
/// Runs pieces of work one at a time, in order of arrival, and pauses between them when they take more than their share
/// of the time. Unused time is saved up to a limit, so a quiet site never pauses.
/// </summary>
/// <param name="share">From 0 to 1.</param>
internal sealed class LiveBudget(double share, TimeProvider clock) : IDisposable
{
    private static readonly TimeSpan MostSaved = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A piece that only waited long, as for a database that is down, must not stop updates for minutes.
    /// </summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim turn = new(1);
    private TimeSpan saved = MostSaved;
    private long countedAt = clock.GetTimestamp();

    /// <param name="work">Returns the cost of what it leaves for other threads to do.</param>
    /// <returns>The whole cost of the work.</returns>
    public async Task<TimeSpan> SpendAsync(Func<Task<TimeSpan>> work, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            Count(TimeSpan.Zero);
            await Task.Delay(saved < TimeSpan.Zero ? -saved / share : TimeSpan.Zero, clock, cancellation);
            var started = clock.GetTimestamp();
            var cost = await work() + clock.GetElapsedTime(started);
            Count(cost);
            return cost;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private void Count(TimeSpan cost)
    {
        var now = clock.GetTimestamp();
        var left = saved + (clock.GetElapsedTime(countedAt, now) * share) - cost;
        saved = TimeSpan.FromTicks(Math.Clamp(left.Ticks, -(LongestPause * share).Ticks, MostSaved.Ticks));
        countedAt = now;
    }
}
