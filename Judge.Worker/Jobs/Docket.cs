using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

internal sealed record Assignment(Lane Lane, Candidate Row);

/// <summary>
/// Chooses the next row at the moment that a worker is free for it, and knows which rows this process has in hand.
/// </summary>
internal sealed class Docket(IEnumerable<Lane> registered, WorkerOptions options, IServiceScopeFactory scopes)
    : IDisposable
{
    /// <summary>
    /// A process takes one row at a time that has had this many tries. So a row that kills its worker costs any other
    /// row two tries at most, and fails alone.
    /// </summary>
    public const int SuspectAttempts = 2;

    private readonly Lane[] lanes = [.. registered.OrderBy(lane => lane.Rank)];
    private readonly SemaphoreSlim choosing = new(1);
    private readonly ConcurrentDictionary<(Type Table, long Id), Assignment> inHand = [];

    /// <summary>For a row, or under the default key for all, the tick before which it is not taken.</summary>
    private readonly ConcurrentDictionary<(Type? Table, long Id), long> resting = [];

    public async Task<bool> HasWorkAsync() => await FindAsync() is not null;

    /// <summary>What it gives must be passed to <see cref="RunAsync"/>.</summary>
    public async Task<Assignment?> TakeAsync()
    {
        await choosing.WaitAsync();
        try
        {
            return await FindAsync() is { } work ? inHand[(work.Lane.Table, work.Row.Id)] = work : null;
        }
        finally
        {
            choosing.Release();
        }
    }

    public async Task RunAsync(Assignment work, CancellationToken stopping)
    {
        // Should the lane throw, this keeps a lasting fault from spinning.
        var pause = new Pause(TimeSpan.FromSeconds(5));
        try
        {
            await using var scope = scopes.CreateAsyncScope();
            pause = await work.Lane.RunAsync(scope.ServiceProvider, work.Row.Id, stopping);
        }
        finally
        {
            if (pause.Length > TimeSpan.Zero)
            {
                resting[pause.IsForAll ? default : (work.Lane.Table, work.Row.Id)] =
                    Environment.TickCount64 + (long)pause.Length.TotalMilliseconds;
            }

            inHand.TryRemove((work.Lane.Table, work.Row.Id), out _);
        }
    }

    public async Task RecoverAsync()
    {
        await using var scope = scopes.CreateAsyncScope();
        foreach (var lane in lanes)
        {
            await lane.RecoverAsync(scope.ServiceProvider, id => inHand.ContainsKey((lane.Table, id)));
        }
    }

    public void Dispose() => choosing.Dispose();

    private async Task<Assignment?> FindAsync()
    {
        foreach (var rested in resting.Where(rest => rest.Value <= Environment.TickCount64))
        {
            resting.TryRemove(rested);
        }

        if (resting.ContainsKey(default))
        {
            return null;
        }

        await using var scope = scopes.CreateAsyncScope();
        var busy = inHand.Values;
        foreach (var lane in lanes)
        {
            long[] passedOver =
            [
                .. busy.Where(work => work.Lane.Table == lane.Table).Select(work => work.Row.Id),
                .. resting.Keys.Where(key => key.Table == lane.Table).Select(key => key.Id),
            ];
            if (
                busy.Count(work => work.Lane == lane) < Math.Max(1, (int)(lane.Share * options.Workers))
                && await lane.NextAsync(
                    scope.ServiceProvider,
                    passedOver,
                    takesSuspects: !busy.Any(work => work.Row.IsSuspect)
                )
                    is { } row
            )
            {
                return new Assignment(lane, row);
            }
        }

        return null;
    }
}
