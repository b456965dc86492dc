using System.Security.Cryptography;
using Judge.App.ContestApi;
using Judge.Core;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.ContestApi;

/// <summary>
/// Remembers what recent feeds have sent, so that a reader can go on from a token. A token begins with its feed's
/// random name. So another process, or this one after a restart, refuses it and cannot mistake it for one of its own.
/// </summary>
internal sealed class FeedTokens : IDisposable
{
    private readonly MemoryCache feeds = new(new MemoryCacheOptions { SizeLimit = Bounds.ResumableFeeds });

    /// <param name="token">Null for a reader who has nothing yet.</param>
    public FeedHistory Begin(int contestId, int? userId, string? token)
    {
        var known =
            token is null ? [ContestSnapshot.Empty]
            : token.Split('-') is [var name, var text]
            && int.TryParse(text, out var step)
            && feeds.Get<FeedHistory>(name) is { } earlier
            && earlier.Reader == (contestId, userId)
                ? earlier.From(step)
            : null;
        return new FeedHistory(
            (contestId, userId),
            known
                ?? throw new BadInputException(
                    "The since_token is unknown or too old. Read the feed from its start, with no since_token."
                )
        );
    }

    /// <summary>Keeps the feed's tokens valid for a while from now.</summary>
    public void Keep(FeedHistory history)
    {
        // A full cache would turn the newest feed away, where the one that was idle longest should go.
        if (feeds.Count >= Bounds.ResumableFeeds && !feeds.TryGetValue(history.Name, out _))
        {
            feeds.Compact(0.1);
        }

        feeds.Set(
            history.Name,
            history,
            new MemoryCacheEntryOptions
            {
                Size = 1,
                AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(Bounds.FeedTokenMinutes),
            }
        );
    }

    public void Dispose() => feeds.Dispose();
}

/// <summary>The last steps of one feed. A step is the events that lead from one snapshot to the next.</summary>
/// <param name="known">What the reader may have at the start, which is step 0.</param>
internal sealed class FeedHistory((int Contest, int? User) reader, IReadOnlyList<ContestSnapshot> known)
{
    private readonly List<IReadOnlyList<ContestSnapshot>> steps = [known];
    private int dropped;

    public string Name { get; } = RandomNumberGenerator.GetHexString(24, lowercase: true);

    public (int Contest, int? User) Reader => reader;

    /// <summary>What the reader has once it has taken all that was sent.</summary>
    public IReadOnlyList<ContestSnapshot> Known { get; private set; } = known;

    /// <summary>Says that the reader has all the steps so far.</summary>
    public string Token => $"{Name}-{dropped + steps.Count - 1}";

    public void Add(ContestSnapshot snapshot)
    {
        lock (steps)
        {
            steps.Add(Known = [snapshot]);
            if (steps.Count > Bounds.FeedSteps)
            {
                steps.RemoveAt(0);
                dropped++;
            }
        }
    }

    /// <summary>
    /// A reader with this step's token may also have got a part of any later step, so each of its objects is as in one
    /// of these snapshots. Null if the step is forgotten, or there are too many.
    /// </summary>
    public IReadOnlyList<ContestSnapshot>? From(int step)
    {
        lock (steps)
        {
            return
                step >= dropped
                && steps.Skip(step - dropped).SelectMany(known => known).ToList()
                    is { Count: > 0 and <= Bounds.FeedSteps } all
                ? all
                : null;
        }
    }
}
