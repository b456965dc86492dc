using Judge.Core;

namespace Judge.Data.Storage;

/// <summary>
/// Counts what one request or job of a teacher's adds to the disk. It follows the flow of execution, because files are
/// stored deep inside readers and generators that know nothing of users.
/// </summary>
/// <param name="used">What the teacher had stored when the work began.</param>
public sealed class Allowance(int teacherId, ByteSize used, ByteSize limit)
{
    private static readonly AsyncLocal<Allowance?> Ambient = new();
    private readonly Dictionary<string, long> added = [];
    private long total = used.Bytes;
    private volatile bool hasEnded;

    /// <summary>Null unless the running work is a teacher's.</summary>
    public static Allowance? Current => Ambient.Value is { hasEnded: false } running ? running : null;

    public int TeacherId => teacherId;

    /// <summary>The new blobs with their sizes, by hash. Read it once the work has ended.</summary>
    public IReadOnlyDictionary<string, long> Added => added;

    public async Task RunAsync(Func<Task> work)
    {
        Ambient.Value = this;
        try
        {
            await work();
        }
        finally
        {
            // A task that the work began may outlive it, and go on for others.
            lock (added)
            {
                hasEnded = true;
            }
        }
    }

    /// <summary>Counts something that is about to be stored.</summary>
    /// <param name="hash">Of a new blob, or null for text in the database.</param>
    /// <exception cref="BadInputException">There is no room for it.</exception>
    public void Take(long bytes, string? hash = null)
    {
        lock (added)
        {
            if (hasEnded || bytes <= 0 || (hash is not null && added.ContainsKey(hash)))
            {
                return;
            }

            if (total + bytes > limit.Bytes)
            {
                throw new BadInputException(
                    $"There is no room for this: your problems take {new ByteSize(total)} of the {limit} that a teacher "
                        + "may store. Files that no draft or revision uses are freed after a day or two, and an admin "
                        + "can raise the allowance."
                );
            }

            total += bytes;
            if (hash is not null)
            {
                added[hash] = bytes;
            }
        }
    }
}
