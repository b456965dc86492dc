namespace Judge.Worker.Concurrency;

/// <summary>One lock for each key, so that two workers that need the same thing do not both build it.</summary>
internal sealed class KeyedLock
{
    /// <summary>Holds only the keys that someone has or waits for.</summary>
    private readonly Dictionary<string, (SemaphoreSlim Gate, int Users)> locks = [];

    public async Task<IDisposable> TakeAsync(string key, CancellationToken cancellation)
    {
        var gate = CountUsers(key, +1);
        try
        {
            await gate.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            CountUsers(key, -1);
            throw;
        }

        return new Lease(() => CountUsers(key, -1).Release());
    }

    private SemaphoreSlim CountUsers(string key, int change)
    {
        lock (locks)
        {
            var (gate, users) = locks.Remove(key, out var known) ? known : (new SemaphoreSlim(1), 0);
            if (users + change > 0)
            {
                locks[key] = (gate, users + change);
            }

            return gate;
        }
    }
}
