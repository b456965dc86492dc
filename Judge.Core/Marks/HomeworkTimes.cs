using Judge.Core.Contests;

namespace Judge.Core.Marks;

public static class HomeworkTimes
{
    /// <summary>The moment that a teacher means by a time in a form.</summary>
    /// <param name="shown">
    /// The stored moment that the form showed in this zone. It stays if the time was left alone, even where it has
    /// seconds or lies in an hour that the clocks repeat.
    /// </param>
    public static DateTimeOffset MomentOf(DateTime wallTime, string zone, DateTimeOffset? shown = null) =>
        shown is { } stored && ContestTimes.WallTime(stored, zone) == wallTime ? stored
        : wallTime.Year is >= 1970 and < 3000 ? ContestTimes.InZone(wallTime, zone)
        : throw new BadInputException($"{wallTime:yyyy-MM-dd} does not lie between the years 1970 and 2999.");
}
