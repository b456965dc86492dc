using System.Globalization;
using System.Text.RegularExpressions;

namespace Judge.Core.Contests;

/// <summary>Reads and writes the times and durations of contests and homework, for files, forms and messages.</summary>
public static partial class ContestTimes
{
    public const string LengthRule = "hours and minutes, such as \"5:00\"";

    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
    ];

    public static string InUtc(DateTimeOffset moment) => $"{moment.UtcDateTime:yyyy-MM-dd HH:mm} UTC";

    /// <summary>As "5:00", with seconds only where there are any.</summary>
    public static string Format(TimeSpan length) =>
        $"{(long)length.TotalHours}:{length.Minutes:00}{(length.Seconds == 0 ? "" : $":{length.Seconds:00}")}";

    /// <summary>
    /// Reads hours and minutes, and optionally seconds. Unlike <see cref="TimeSpan.Parse(string)"/>, it takes "48:00"
    /// as two days.
    /// </summary>
    public static TimeSpan? ParseLength(string? text) =>
        LengthPattern().Match(text?.Trim() ?? "") is { Success: true, Groups: var parts }
            ? new TimeSpan(
                int.Parse(parts[1].Value),
                int.Parse(parts[2].Value),
                parts[3].Success ? int.Parse(parts[3].Value) : 0
            )
            : null;

    /// <summary>
    /// Reads ISO 8601 with a zone. Without one, the same file would mean different moments on different machines.
    /// </summary>
    public static DateTimeOffset? ParseZoned(string text) =>
        ZonePattern().IsMatch(text)
        && DateTimeOffset.TryParseExact(
            text,
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowWhiteSpaces,
            out var moment
        )
            ? moment.ToUniversalTime()
            : null;

    /// <summary>
    /// Converts a local time in a named zone to UTC. A time that daylight saving skips or repeats is refused.
    /// </summary>
    public static DateTimeOffset InZone(DateTime wallTime, string? zoneName)
    {
        var zone = ZoneNamed(zoneName);
        var local = DateTime.SpecifyKind(wallTime, DateTimeKind.Unspecified);
        return zone.IsInvalidTime(local) || zone.IsAmbiguousTime(local)
            ? throw new BadInputException(
                $"The clocks change in {zone.Id} around {local:yyyy-MM-dd HH:mm}, "
                    + "so that time is not one moment. Choose another time, or give it in UTC."
            )
            : new DateTimeOffset(TimeZoneInfo.ConvertTimeToUtc(local, zone));
    }

    public static TimeZoneInfo ZoneNamed(string? name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name?.Trim() ?? "", out var zone)
            ? zone
            : throw new BadInputException($"There is no time zone '{name}'. Name one such as Europe/Belgrade, or UTC.");

    /// <summary>What the clocks of a zone show at a moment, to the minute.</summary>
    public static DateTime WallTime(DateTimeOffset moment, string zoneName)
    {
        var local = TimeZoneInfo.ConvertTime(moment, ZoneNamed(zoneName)).DateTime;
        return local.AddTicks(-(local.Ticks % TimeSpan.TicksPerMinute));
    }

    [GeneratedRegex(@"\A([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?\z")]
    private static partial Regex LengthPattern();

    [GeneratedRegex(@"(Z|[+-][0-9]{2}:?[0-9]{2})\z")]
    private static partial Regex ZonePattern();
}
