using System.Collections.Concurrent;

namespace Judge.Worker.Concurrency;

/// <summary>One lock for each key, so that two workers that need the same thing do not both build it.</summary>
internal sealed class KeyedLock
{
    private readonly ConcurrentDictionary<string, SemaphoreSlim> locks = [];

    public async Task<IDisposable> TakeAsync(string key, CancellationToken cancellation)
    {
        var gate = locks.GetOrAdd(key, _ => new SemaphoreSlim(1));
        await gate.WaitAsync(cancellation);
        return new Holder(gate);
    }

    private sealed class Holder(SemaphoreSlim gate) : IDisposable
    {
        public void Dispose() => gate.Release();
    }
}
