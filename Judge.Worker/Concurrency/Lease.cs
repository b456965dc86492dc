namespace Judge.Worker.Concurrency;

/// <summary>Gives something back when it is disposed of, and only the first time.</summary>
internal sealed class Lease(Action giveBack) : IDisposable
{
    private Action? pending = giveBack;

    public void Dispose() => Interlocked.Exchange(ref pending, null)?.Invoke();
}
