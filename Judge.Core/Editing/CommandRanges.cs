using System.Globalization;
using System.Text.RegularExpressions;

namespace Judge.Core.Editing;

/// <summary>
/// Ranges in a generator's command: <c>gen {1..3}</c> stands for three commands. As in a shell, a range may count down,
/// take a step as in <c>{10..50..10}</c>, and keep leading zeros. Several ranges give every combination.
/// </summary>
internal static partial class CommandRanges
{
    /// <summary>The commands are made only as they are read, so a caller can stop at its limit.</summary>
    public static IEnumerable<List<string>> Expand(List<string> words)
    {
        var ranges = words.SelectMany(word => Range().Matches(word)).Select(NumbersOf).ToList();
        var places = new long[ranges.Count];
        for (var moved = 0; moved >= 0; )
        {
            var next = 0;
            yield return words.ConvertAll(word => Range().Replace(word, _ => ranges[next].At(places[next++])));
            for (moved = ranges.Count - 1; moved >= 0 && ++places[moved] == ranges[moved].Count; moved--)
            {
                places[moved] = 0;
            }
        }
    }

    private static (long Count, Func<long, string> At) NumbersOf(Match range)
    {
        var (first, last) = (range.Groups["first"].Value, range.Groups["last"].Value);
        var (from, to) = (long.Parse(first), long.Parse(last));
        var step = range.Groups["step"].Success ? Math.Max(1, long.Parse(range.Groups["step"].Value)) : 1;
        var width = first is ['0', _, ..] || last is ['0', _, ..] ? Math.Max(first.Length, last.Length) : 1;
        return (1 + (Math.Abs(to - from) / step), place =>
            (from + (Math.Sign(to - from) * step * place)).ToString($"D{width}", CultureInfo.InvariantCulture)
        );
    }

    [GeneratedRegex(@"\{(?<first>-?[0-9]{1,18})\.\.(?<last>-?[0-9]{1,18})(?:\.\.(?<step>[0-9]{1,18}))?\}")]
    private static partial Regex Range();
}
