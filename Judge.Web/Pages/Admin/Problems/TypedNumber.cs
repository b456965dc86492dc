using System.Globalization;
using Judge.Core;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// Converts a number that a form bound as text. The framework's own conversion will not do: it reads "1,5" as 15, and
/// its range checks cannot let the stored value pass.
/// </summary>
internal static class TypedNumber
{
    /// <param name="typed">May have a decimal point or a decimal comma.</param>
    /// <param name="what">How an error names the field.</param>
    /// <param name="stored">It passes whatever the range, since an import may have set it.</param>
    public static double Parse(string? typed, string what, double least, double most, double? stored = null) =>
        double.TryParse(
            typed?.Trim().Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        ) && (number == stored || (number >= least && number <= most))
            ? number
            : throw new BadInputException($"{what} must be a number from {least} to {most}, not '{typed?.Trim()}'.");

    public static TimeSpan Seconds(string? typed, string what, double least, double most, TimeSpan stored) =>
        TimeSpan.FromTicks(
            (long)Math.Round(Parse(typed, what, least, most, stored.TotalSeconds) * TimeSpan.TicksPerSecond)
        );

    /// <param name="unit">The bytes in one unit of the typed number.</param>
    public static ByteSize Size(string? typed, string what, double unit, double least, double most, ByteSize stored) =>
        new((long)Math.Round(Parse(typed, what, least, most, stored.Bytes / unit) * unit));
}
