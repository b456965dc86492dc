using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

/// <summary>The order in which workers serve the lanes.</summary>
public enum Rank
{
    Submissions,
    Runs,
    Searches,
    Drafts,
    Rejudges,
    Previews,
    Tests,
}

/// <summary>How long a row, or with <paramref name="IsForAll"/> the whole process, rests after a fault.</summary>
public readonly record struct Pause(TimeSpan Length, bool IsForAll = false);

/// <param name="IsSuspect">Tries at it have failed, perhaps by killing their workers.</param>
public readonly record struct Candidate(long Id, bool IsSuspect = false);

/// <summary>One kind of waiting work.</summary>
public abstract class Lane(Rank rank)
{
    public Rank Rank => rank;

    /// <summary>The part of a process's workers that it may hold at once. It may always hold one.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Lanes with the same table share its ids, and a row may pass from one to another.</summary>
    internal virtual Type Table => GetType();

    /// <summary>The first row that this process can do. Another process may still claim it first.</summary>
    internal abstract Task<Candidate?> NextAsync(IServiceProvider scope, long[] passedOver, bool takesSuspects);

    /// <summary>Claims the row and does it. A row that is not waiting any more is left alone.</summary>
    internal abstract Task<Pause> RunAsync(IServiceProvider scope, long id, CancellationToken stopping);

    /// <summary>
    /// Queues again the rows of dead processes, and those that this one claimed and is not working on.
    /// </summary>
    internal virtual Task RecoverAsync(IServiceProvider scope, Predicate<long> isInHand) => Task.CompletedTask;
}

public static class LaneWiring
{
    public static IServiceCollection AddLane(this IServiceCollection services, Lane lane) =>
        services.AddSingleton(lane);
}
