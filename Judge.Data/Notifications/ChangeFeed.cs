namespace Judge.Data.Notifications;

/// <summary>
/// Wakes listeners when the database changes. A notification carries no data, so it cannot leak any. On PostgreSQL it
/// also reaches the other sites and workers. Changes made by a command are not announced, so every wait has a time-out.
/// </summary>
public sealed class ChangeFeed
{
    private readonly Dictionary<Topic, HashSet<Listener>> listeners = [];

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
    public void WakeAll()
    {
        lock (listeners)
        {
            Wake([.. listeners.Keys]);
        }
    }

    /// <summary>Wakes the listeners to these topics in this process only.</summary>
    public void Wake(Topic[] topics)
    {
        lock (listeners)
        {
            foreach (var listener in topics.SelectMany(topic => listeners.GetValueOrDefault(topic) ?? []))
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
        var listener = new Listener(this, topics);
        lock (listeners)
        {
            foreach (var topic in topics)
            {
                listeners.TryAdd(topic, []);
                listeners[topic].Add(listener);
            }
        }

        return listener;
    }

    public sealed class Listener(ChangeFeed feed, Topic[] topics) : Signal, IDisposable
    {
        public void Dispose()
        {
            lock (feed.listeners)
            {
                foreach (var topic in topics)
                {
                    if (feed.listeners.TryGetValue(topic, out var others) && others.Remove(this) && others.Count == 0)
                    {
                        feed.listeners.Remove(topic);
                    }
                }
            }
        }
    }
}
