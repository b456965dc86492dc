using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Judge.Data.Notifications;

/// <summary>
/// Wakes listeners when the database changes. It carries no data, so it can leak none. On PostgreSQL it reaches other
/// sites and workers too. A command's changes are not announced, which is why every wait has a time-out.
/// </summary>
public sealed class ChangeFeed
{
    private readonly ConcurrentDictionary<Listener, Topic[]> listeners = [];

    /// <summary>Passes a topic on to other processes.</summary>
    public Action<Topic>? Relay { get; set; }

    public void Announce(params Topic[] topics)
    {
        Wake(topics);
        if (Relay is { } relay)
        {
            Array.ForEach(topics, relay);
        }
    }

    /// <summary>For when announcements may have been lost.</summary>
    public void WakeAll() => Wake([.. listeners.Values.SelectMany(topics => topics).Distinct()]);

    /// <summary>Within this process only.</summary>
    public void Wake(Topic[] topics)
    {
        foreach (var (listener, wanted) in listeners)
        {
            if (Array.Exists(topics, topic => wanted.Contains(topic)))
            {
                listener.Wake();
            }
        }
    }

    /// <summary>Listen before reading, and no change can fall between the read and the wait.</summary>
    public Listener Listen(params Topic[] topics)
    {
        var listener = new Listener(this);
        listeners[listener] = topics;
        return listener;
    }

    public sealed class Listener(ChangeFeed feed) : IDisposable
    {
        private readonly Channel<bool> bell = Channel.CreateBounded<bool>(1);

        /// <summary>Returns when something was announced since the last wait, or after the time-out.</summary>
        public async Task WaitAsync(TimeSpan timeout, CancellationToken cancellation)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(timeout);
            await ((Task)bell.Reader.ReadAsync(limit.Token).AsTask()).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
            cancellation.ThrowIfCancellationRequested();
        }

        public void Dispose() => feed.listeners.TryRemove(this, out _);

        public void Wake() => bell.Writer.TryWrite(true);
    }
}
