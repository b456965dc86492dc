using System.Threading.Channels;

namespace Judge.Data.Notifications;

/// <summary>Wakes one waiter. A call is remembered until the next wait, and two calls count as one.</summary>
public class Signal
{
    private readonly Channel<bool> channel = Channel.CreateBounded<bool>(1);

    public void Wake() => channel.Writer.TryWrite(true);

    public void Reset() => channel.Reader.TryRead(out _);

    /// <returns>True when it was woken since the last wait, and false after the time-out.</returns>
    public async Task<bool> WaitAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeout);
        Task woken = channel.Reader.ReadAsync(limit.Token).AsTask();
        await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return woken.IsCompletedSuccessfully;
    }
}
