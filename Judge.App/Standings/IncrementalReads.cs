using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>
/// Lets results that are cached in memory catch up with the database. A finished judging never changes, a rejudge is a
/// new judging, and ids appear in order because there is one writer at a time. So each read notes its floor, the id
/// below which every judging is finished, and the next read fetches only the judgings from that id on. This needs no
/// notification from the writer, so it works across processes.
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

        // The "+ 0" makes the database use the index on the status. For a plain MIN(id) it may scan the primary key
        // instead, past every finished judging.
        var waiting = await db
            .Judgings.Where(row => row.Status == JobStatus.Queued || row.Status == JobStatus.Running)
            .MinAsync(row => (long?)row.Id + 0);
        return Math.Min(next, waiting ?? next);
    }

    /// <summary>
    /// Updates the value that is cached under a key. One caller runs at a time, so callers who arrive together do not
    /// each compute it.
    /// </summary>
    /// <param name="update">Gets the cached value, or null when there is none.</param>
    public static async Task<T> UpdateAsync<T>(this IMemoryCache cache, object key, Func<T?, Task<T>> update)
        where T : class
    {
        Slot<T> slot;
        lock (cache)
        {
            slot = cache.GetOrCreate(key, _ => new Slot<T>(new SemaphoreSlim(1)), KeptWhileRead)!;
        }

        await slot.Lock.WaitAsync();
        try
        {
            return slot.Value = await update(slot.Value);
        }
        finally
        {
            slot.Lock.Release();
        }
    }

    /// <summary>
    /// Returns a function that interns lists of group scores. They take most of a result's memory, and few of them
    /// differ.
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

    private sealed record Slot<T>(SemaphoreSlim Lock)
    {
        public T? Value { get; set; }
    }
}
