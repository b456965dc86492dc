namespace Judge.Core.Contests;

/// <summary>
/// The times for which a contest's clock was stopped, in order. A pause is booked at its longest when it begins, and
/// cut short when the contest resumes. So every end is a real moment at all times, and queries need not know of pauses.
/// </summary>
public sealed class Pauses : IEquatable<Pauses>
{
    public static readonly TimeSpan Longest = TimeSpan.FromHours(Bounds.PauseHours);

    private Pauses(IReadOnlyList<(DateTimeOffset From, DateTimeOffset Until)> all) => All = all;

    public static Pauses None { get; } = new([]);

    public IReadOnlyList<(DateTimeOffset From, DateTimeOffset Until)> All { get; }

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static Pauses Parse(string stored) =>
        stored == ""
            ? None
            : new([
                .. stored
                    .Split(',')
                    .Select(pause => pause.Split('-'))
                    .Select(ends => (MomentOf(ends[0]), MomentOf(ends[1]))),
            ]);

    /// <summary>When the pause began that is on at this moment, or null if the clock runs.</summary>
    public DateTimeOffset? Since(DateTimeOffset now) =>
        All is [.., var (from, until)] && from <= now && now < until ? from : null;

    public Pauses Begin(DateTimeOffset now) => Since(now) is null ? new([.. All, (now, now + Longest)]) : this;

    public Pauses Resume(DateTimeOffset now) => Since(now) is { } from ? new([.. All.SkipLast(1), (from, now)]) : this;

    /// <summary>For how long the clock ran between two moments. It is negative if they are in reverse order.</summary>
    public TimeSpan Between(DateTimeOffset start, DateTimeOffset end)
    {
        if (end < start)
        {
            return -Between(end, start);
        }

        var length = end - start;
        foreach (var (from, until) in All)
        {
            var overlap = (until < end ? until : end) - (from > start ? from : start);
            length -= overlap > TimeSpan.Zero ? overlap : TimeSpan.Zero;
        }

        return length;
    }

    /// <summary>The first moment at which the clock has run for this long since the start.</summary>
    public DateTimeOffset After(DateTimeOffset start, TimeSpan length)
    {
        var end = start + length;
        foreach (var (from, until) in All)
        {
            if (until > start && from < end && length > TimeSpan.Zero)
            {
                end += until - (from > start ? from : start);
            }
        }

        return end;
    }

    /// <summary>Where a moment that was worked out under these pauses lies under others. The past stays.</summary>
    public DateTimeOffset Move(DateTimeOffset moment, Pauses others, DateTimeOffset now) =>
        moment <= now ? moment : others.After(now, Between(now, moment));

    /// <summary>For showing a moment during a pause: where it will be if the contest resumes now.</summary>
    public DateTimeOffset IfResumed(DateTimeOffset moment, DateTimeOffset now) => Move(moment, Resume(now), now);

    public bool Equals(Pauses? other) => other is not null && All.SequenceEqual(other.All);

    public override bool Equals(object? obj) => Equals(obj as Pauses);

    public override int GetHashCode() => All.Count;

    /// <summary>The stored form: each pause as two numbers of ticks.</summary>
    public override string ToString() =>
        string.Join(',', All.Select(pause => $"{pause.From.UtcTicks}-{pause.Until.UtcTicks}"));

    private static DateTimeOffset MomentOf(string ticks) => new(long.Parse(ticks), TimeSpan.Zero);
}
