using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Judge.Data.Notifications;

/// <summary>
/// Wakes listeners when the database changes. A notification carries no data, so it cannot leak any. On PostgreSQL it
/// also reaches the other sites and workers. Changes made by a command are not announced, so every wait has a time-out.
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

    /// <summary>Wakes every listener. Use it when announcements may have been lost.</summary>
    public void WakeAll() => Wake([.. listeners.Values.SelectMany(topics => topics).Distinct()]);

    /// <summary>Wakes the listeners to these topics in this process only.</summary>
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

    /// <summary>
    /// Subscribes to topics. Subscribe before reading the database, so that a change between the read and the wait is
    /// not missed.
    /// </summary>
    public Listener Listen(params Topic[] topics)
    {
        var listener = new Listener(this);
        listeners[listener] = topics;
        return listener;
    }

    public sealed class Listener(ChangeFeed feed) : IDisposable
    {
        private readonly Channel<bool> signal = Channel.CreateBounded<bool>(1);

        /// <summary>Returns when something was announced since the last wait, or after the time-out.</summary>
        public async Task WaitAsync(TimeSpan timeout, CancellationToken cancellation)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(timeout);
            await ((Task)signal.Reader.ReadAsync(limit.Token).AsTask()).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
            cancellation.ThrowIfCancellationRequested();
        }

        public void Dispose() => feed.listeners.TryRemove(this, out _);

        public void Wake() => signal.Writer.TryWrite(true);
    }
}
