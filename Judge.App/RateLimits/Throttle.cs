using Judge.App.Permissions;
using Judge.Core;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.RateLimits;

/// <summary>
/// Counts events by key, in fixed windows that each start at their first event. The counts live in this process.
/// </summary>
public sealed class Throttle(IMemoryCache cache, TimeProvider clock)
{
    private readonly Lock counting = new();

    /// <summary>Counts one event of a user's, or refuses it, unless the user is exempt from limits.</summary>
    /// <param name="cause">The refusal's first sentence.</param>
    public void Take(Rate rate, Viewer viewer, string cause = "You are doing this too often.")
    {
        if (!viewer.IsExemptFromLimits)
        {
            Take(rate, (rate, viewer.UserId), $"{cause} The limit is {rate}.");
        }
    }

    /// <summary>Counts one event, or refuses it when the rate is used up.</summary>
    /// <param name="cause">The refusal's first sentence.</param>
    public void Take(Rate rate, object key, string cause)
    {
        if (TryTake(rate, key) is { } wait)
        {
            throw new TooManyException(cause, wait);
        }
    }

    /// <summary>Null when the event was counted, and otherwise the time until one can be.</summary>
    public TimeSpan? TryTake(Rate rate, object key)
    {
        lock (counting)
        {
            var now = clock.GetUtcNow();
            var window = OpenWindow(key, now) ?? new Window(0, now + rate.Window);
            if (window.Count >= rate.Count)
            {
                return window.Until - now;
            }

            cache.Set((typeof(Throttle), key), window with { Count = window.Count + 1 }, rate.Window);
            return null;
        }
    }

    public bool IsUsedUp(Rate rate, object key) => OpenWindow(key, clock.GetUtcNow())?.Count >= rate.Count;

    public void Forget(object key) => cache.Remove((typeof(Throttle), key));

    private Window? OpenWindow(object key, DateTimeOffset now) =>
        cache.Get<Window>((typeof(Throttle), key)) is { } window && now < window.Until ? window : null;

    private sealed record Window(int Count, DateTimeOffset Until);
}
