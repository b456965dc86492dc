using System.Diagnostics;
using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Worker.Remote;

/// <summary>
/// Bounds a remote worker's copies of the site's blobs, by deleting the least recently used. A copy that was used since
/// the oldest running job began stays, even beyond the bounds, because that job may be about to open it.
/// </summary>
/// <param name="kept">The store of the copies. It must hold nothing that the site lacks.</param>
/// <param name="oldestJobStart">The oldest running job's <see cref="Stopwatch"/> timestamp, if any job runs.</param>
public sealed class BlobBudget(BlobStore kept, Func<long?> oldestJobStart, ByteSize mostSize, int mostFiles)
{
    public const int DefaultFiles = 50_000;
    public static readonly ByteSize DefaultSize = ByteSize.FromMegabytes(10 * 1024);

    private readonly Lock gate = new();
    private Dictionary<string, (long Bytes, long Used)>? copies;
    private long bytes;

    /// <summary>Call it before looking for a copy, so that the copy cannot go between the look and its use.</summary>
    public void NoteUse(string hash)
    {
        lock (gate)
        {
            if ((copies ??= FindCopies()).TryGetValue(hash, out var copy))
            {
                copies[hash] = (copy.Bytes, Stopwatch.GetTimestamp());
            }
        }
    }

    /// <summary>Counts a copy that was just stored, and makes room for it.</summary>
    public void NoteAdded(string hash)
    {
        lock (gate)
        {
            copies ??= FindCopies();
            var (size, now) = (kept.SizeOf(hash).Bytes, Stopwatch.GetTimestamp());
            bytes += size - copies.GetValueOrDefault(hash).Bytes;
            copies[hash] = (size, now);
            if (!IsOver(1))
            {
                return;
            }

            // A tenth is freed at once, so that the copies are not sorted for every new one.
            var inUseSince = Math.Min(oldestJobStart() ?? now, now);
            var unused = copies.Where(one => one.Value.Used < inUseSince).OrderBy(one => one.Value.Used).ToList();
            foreach (var (oldest, copy) in unused.TakeWhile(_ => IsOver(0.9)))
            {
                File.Delete(kept.UncheckedPathOf(oldest));
                copies.Remove(oldest);
                bytes -= copy.Bytes;
            }
        }

        bool IsOver(double share) => bytes > mostSize.Bytes * share || copies.Count > mostFiles * share;
    }

    /// <summary>The copies from before this process. They count as used before any of its own, oldest first.</summary>
    private Dictionary<string, (long Bytes, long Used)> FindCopies()
    {
        var found = kept.All()
            .Select(hash => new FileInfo(kept.UncheckedPathOf(hash)))
            .Where(file => file.Exists)
            .ToDictionary(file => file.Name, file => (Bytes: file.Length, long.MinValue + file.LastWriteTimeUtc.Ticks));
        bytes = found.Values.Sum(copy => copy.Bytes);
        return found;
    }
}
