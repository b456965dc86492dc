using Judge.Core;

namespace Judge.Web.Tables;

/// <param name="Bound">The largest value that the bar counts.</param>
internal sealed record Bar(long Bound, int Count);

internal static class Histogram
{
    /// <summary>
    /// Counts values under round upper bounds. Empty bars before the first value and after the last are left out.
    /// </summary>
    public static List<Bar> Of(IEnumerable<long> values, long leastBound)
    {
        var counts = values
            .CountBy(value => RoundNumbers.From(leastBound).First(bound => value <= bound))
            .ToDictionary();
        var (first, last) = (counts.Keys.DefaultIfEmpty().Min(), counts.Keys.DefaultIfEmpty().Max());
        var bounds = RoundNumbers.From(leastBound).SkipWhile(bound => bound < first).TakeWhile(bound => bound <= last);
        return [.. bounds.Select(bound => new Bar((long)bound, counts.GetValueOrDefault(bound)))];
    }
}
