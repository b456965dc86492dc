using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>
/// What tables in memory need to keep up with the database. A judging that is done never changes, a rejudge is a new
/// judging, and writers take turns, so ids appear in order. Hence only a submission whose judging is at or above the
/// floor of an earlier read can have changed since. That needs no word from whoever wrote it, so it holds across
/// processes.
/// </summary>
internal static class IncrementalReads
{
    private static readonly MemoryCacheEntryOptions KeptWhileRead = new()
    {
        SlidingExpiration = TimeSpan.FromMinutes(10),
    };

    /// <summary>Every judging with a smaller id is done. Read it before the results.</summary>
    public static async Task<long> FloorAsync(this JudgeDb db)
    {
        // In this order, a judging that is added or finished meanwhile is read again next time, and none is missed.
        var next = 1 + (await db.Judgings.MaxAsync(row => (long?)row.Id) ?? 0);

        // The least of a sum: for that of the id itself, a database may walk through all that are done, from the oldest
        // up.
        var waiting = await db
            .Judgings.Where(row => row.Status == JobStatus.Queued || row.Status == JobStatus.Running)
            .MinAsync(row => (long?)row.Id + 0);
        return Math.Min(next, waiting ?? next);
    }

    /// <summary>
    /// Replaces what is kept under a key. Readers take turns, so that a crowd who come at once cause one computation.
    /// </summary>
    /// <param name="update">Gets null when nothing is kept.</param>
    public static async Task<T> UpdateAsync<T>(this IMemoryCache cache, object key, Func<T?, Task<T>> update)
        where T : class
    {
        Slot<T> slot;
        lock (cache)
        {
            slot = cache.GetOrCreate(key, _ => new Slot<T>(new SemaphoreSlim(1)), KeptWhileRead)!;
        }

        await slot.Turn.WaitAsync();
        try
        {
            return slot.Value = await update(slot.Value);
        }
        finally
        {
            slot.Turn.Release();
        }
    }

    /// <summary>
    /// Gives one object for all equal lists of groups. They are the bulk of a result, and most results repeat a few.
    /// </summary>
    public static Func<IReadOnlyList<GroupScore>, IReadOnlyList<GroupScore>> NewPool()
    {
        HashSet<IReadOnlyList<GroupScore>> pool = new(
            EqualityComparer<IReadOnlyList<GroupScore>>.Create(
                (left, right) => left!.SequenceEqual(right!),
                groups => groups.Aggregate(0, HashCode.Combine)
            )
        );
        return groups => !pool.Add(groups) && pool.TryGetValue(groups, out var known) ? known : groups;
    }

    private sealed record Slot<T>(SemaphoreSlim Turn)
    {
        public T? Value { get; set; }
    }
}
