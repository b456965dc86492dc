namespace Judge.Core.Marks;

/// <summary>What a late submission keeps of its points.</summary>
/// <param name="Percent">What it loses, once or for each day.</param>
/// <param name="Zone">Its calendar counts the days.</param>
public sealed record LateRule(LateKind Kind, int Percent, TimeZoneInfo Zone)
{
    public string InWords =>
        Kind switch
        {
            LateKind.Full => "Late work earns its full points, and is shown as late.",
            LateKind.Flat => $"Late work loses {Percent}% of its points.",
            LateKind.PerDay => $"Late work loses {Percent}% of its points for each day begun after the deadline.",
            _ => "Late work earns nothing.",
        };

    /// <summary>From 0 to 100. The deadline itself is on time.</summary>
    public int PercentKept(DateTimeOffset deadline, DateTimeOffset submitted) =>
        submitted <= deadline
            ? 100
            : Kind switch
            {
                LateKind.Full => 100,
                LateKind.Flat => 100 - Percent,
                LateKind.PerDay => Math.Max(0, 100 - (Percent * DaysLate(deadline, submitted))),
                _ => 0,
            };

    /// <summary>
    /// How many days have begun since the deadline. Each ends at the deadline's time of day, so one in which the clocks
    /// change has 23 or 25 hours.
    /// </summary>
    public int DaysLate(DateTimeOffset deadline, DateTimeOffset submitted)
    {
        if (submitted <= deadline)
        {
            return 0;
        }

        // The search starts a day short, which is more than any change of the clocks.
        var wallTime = TimeZoneInfo.ConvertTime(deadline, Zone).DateTime;
        var days = Math.Max(1, (submitted - deadline).Days - 1);
        while (LatestMomentOf(wallTime.AddDays(days)) < submitted)
        {
            days++;
        }

        return days;
    }

    // The pupil gets the benefit of a change: a repeated 02:30 is the second one, and a skipped one is 03:30.
    private DateTimeOffset LatestMomentOf(DateTime wallTime)
    {
        var asUtc = new DateTimeOffset(wallTime, TimeSpan.Zero);
        var (before, after) = (Zone.GetUtcOffset(asUtc.AddDays(-1)), Zone.GetUtcOffset(asUtc.AddDays(1)));
        return asUtc - (Zone.GetUtcOffset(asUtc - after) == after ? after : before);
    }
}
