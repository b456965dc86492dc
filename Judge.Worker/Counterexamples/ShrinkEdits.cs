using System.Globalization;
using Judge.Problems;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Edits that may make a failing input simpler. They know nothing of its format, so they guess: any number may be the
/// count of the lines or columns after it. Most guesses are wrong, and the validator rejects those. Each kind of edit
/// yields its largest changes first.
/// </summary>
internal static class ShrinkEdits
{
    /// <summary>
    /// Bounds the guessing: the counted lines must start within this many lines of their count, and runs of up to this
    /// many lines are tried as sharing one count.
    /// </summary>
    private const int Reach = 3;

    public static IReadOnlyList<Func<string, IEnumerable<string>>> OfText { get; } =
    [FewerItems, SmallerScale, FewerLines, ShorterWords, LowerDigits];

    /// <summary>
    /// Whether the text is shorter, or equally long and earlier in byte order. Only simpler texts are tried, which
    /// guarantees that shrinking ends.
    /// </summary>
    public static bool IsSimpler(string text, string than) =>
        text.Length != than.Length ? text.Length < than.Length : string.CompareOrdinal(text, than) < 0;

    /// <summary>
    /// Removes half of the input's cases, then a quarter, an eighth and so on. Trying each case alone would miss a bug
    /// that shows only when one case follows another.
    /// </summary>
    public static IEnumerable<SmallInput> FewerCases(SmallInput input) =>
        Cuts(input.Cases.Count).Select(cut => input with { Cases = Without(input.Cases, cut.Start, cut.Length) });

    private static IEnumerable<string> FewerItems(string text)
    {
        var lines = Parse(text);
        for (var at = 0; at < lines.Length; at++)
        {
            var (header, below) = (lines[at], lines.Length - at - 1);
            List<int> counts =
            [
                .. header.Select(word =>
                    int.TryParse(word, NumberStyles.None, null, out var count) && count <= text.Length ? count : 0
                ),
            ];
            foreach (var (place, count) in counts.Index().Where(_ => header.Length <= Reach + 1))
            {
                foreach (var (start, length) in Cuts(count).DefaultIfEmpty((0, count)).Where(cut => cut.Item2 > 0))
                {
                    var lowered = With(lines, at, With(header, place, $"{count - length}"));
                    var edited = WithoutRows(lowered, at + 1, count, counts, start, length)
                        .Concat(
                            WithoutColumns(lowered, at + 1, count, counts.Where(other => other <= below), start, length)
                        );
                    foreach (var result in edited)
                    {
                        yield return Join(result);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Removes some of the rows that a count may describe. It tries each likely layout: the rows follow other rows, end
    /// the input, or take several lines each. It also tries renumbering the later lines, which may refer to rows by
    /// number.
    /// </summary>
    private static IEnumerable<string[][]> WithoutRows(
        string[][] lines,
        int first,
        int count,
        List<int> counts,
        int start,
        int length
    )
    {
        var below = lines.Length - first;
        foreach (
            var top in counts
                .Prepend(0)
                .Append(below - count)
                .Where(skipped => skipped >= 0 && skipped + count <= below)
                .Distinct()
                .Select(skipped => first + skipped)
        )
        {
            var rest = Without(lines, top + start, length);
            yield return rest;
            yield return
            [
                .. rest.Select(
                    (line, at) => at < top + count - length || line.Length < 2 ? line : [.. line.Select(Renumbered)]
                ),
            ];
        }

        if (below / count is > 1 and var each && below % count == 0)
        {
            yield return Without(lines, first + (start * each), length * each);
        }

        string Renumbered(string word) =>
            int.TryParse(word, out var item) && item > start + length && item <= count ? $"{item - length}" : word;
    }

    /// <summary>
    /// Removes some of the columns that a count may describe. A matching line has that many items, or one fewer (n
    /// cities have n - 1 roads between them), or is one word of that many letters.
    /// </summary>
    private static IEnumerable<string[][]> WithoutColumns(
        string[][] lines,
        int first,
        int count,
        IEnumerable<int> heights,
        int start,
        int length
    )
    {
        for (var top = first; top < Math.Min(lines.Length, first + Reach); top++)
        {
            var fitting = lines[top..]
                .TakeWhile(line => count - WidthOf(line) is 0 or 1 && WidthOf(line) >= length)
                .Count();
            foreach (
                var height in heights
                    .Concat(Enumerable.Range(1, Reach))
                    .Where(height => height > 0 && height <= fitting)
                    .Distinct()
                    .OrderDescending()
            )
            {
                yield return [.. lines.Select((line, at) => at < top || at >= top + height ? line : Narrowed(line))];
            }
        }

        bool IsLetters(string[] line) => line is [var word] && word.Length == count && count > 1;
        int WidthOf(string[] line) => IsLetters(line) ? count : line.Length;
        string[] Narrowed(string[] line) =>
            IsLetters(line)
                ? [line[0].Remove(start, length)]
                : Without(line, Math.Min(start, line.Length - length), length);
    }

    /// <summary>
    /// Drops the last digits of all long numbers at once, and then of one line at a time. This keeps the numbers'
    /// proportions.
    /// </summary>
    private static IEnumerable<string> SmallerScale(string text)
    {
        var lines = Parse(text);
        return from only in Enumerable.Range(-1, lines.Length + 1)
            let longest = lines
                .Where((_, at) => only < 0 || at == only)
                .SelectMany(line => line)
                .Select(DigitsOf)
                .DefaultIfEmpty()
                .Max()
            from dropped in new[] { longest - 1, longest - 2 }.Where(dropped => dropped > 0)
            select Join(
                lines.Select(
                    (line, at) =>
                        only >= 0 && at != only
                            ? line
                            : [.. line.Select(word => DigitsOf(word) > dropped ? word[..^dropped] : word)]
                )
            );
    }

    /// <summary>
    /// Removes lines and words without changing any count. This suits formats that are read to the end of the file.
    /// </summary>
    private static IEnumerable<string> FewerLines(string text)
    {
        var lines = Parse(text);
        return Cuts(lines.Length)
            .Select(cut => Join(Without(lines, cut.Start, cut.Length)))
            .Concat(
                lines.SelectMany(
                    (line, at) =>
                        Cuts(line.Length).Select(cut => Join(With(lines, at, Without(line, cut.Start, cut.Length))))
                )
            );
    }

    private static IEnumerable<string> ShorterWords(string text) => EachWord(text, word => DigitsOf(word) switch
            {
                0 => Cuts(word.Length).Select(cut => word.Remove(cut.Start, cut.Length)),
                1 => [],
                2 => ["1", word[..^1]],
                var digits => ["1", word[..^(digits / 2)], word[..^(digits - 1)] + new string('0', digits - 1)],
            });

    private static IEnumerable<string> LowerDigits(string text) =>
        EachWord(text, word => DigitsOf(word) == 1 ? ["0", "1", "2"] : []);

    private static IEnumerable<string> EachWord(string text, Func<string, IEnumerable<string>> simpler)
    {
        var lines = Parse(text);
        return lines.SelectMany(
            (line, at) =>
                line.SelectMany(
                    (word, place) => simpler(word).Select(other => Join(With(lines, at, With(line, place, other))))
                )
        );
    }

    /// <summary>
    /// Yields ranges to remove from a list: halves, then quarters and so on, starting from the end for each size. No
    /// range is the whole list.
    /// </summary>
    private static IEnumerable<(int Start, int Length)> Cuts(int count)
    {
        for (var length = count; length > 1; )
        {
            length = (length + 1) / 2;
            for (var end = count; end > 0; end -= length)
            {
                yield return (Math.Max(0, end - length), Math.Min(length, end));
            }
        }
    }

    /// <summary>Counts the digits of a whole number. Returns zero for any other word.</summary>
    private static int DigitsOf(string word) =>
        word.AsSpan(word.StartsWith('-') ? 1 : 0) is var digits && !digits.ContainsAnyExceptInRange('0', '9')
            ? digits.Length
            : 0;

    private static string[][] Parse(string text) =>
        [.. (text.EndsWith('\n') ? text[..^1] : text).Split('\n').Select(line => line == "" ? [] : line.Split(' '))];

    private static string Join(IEnumerable<string[]> lines) =>
        string.Concat(lines.Select(line => string.Join(' ', line) + "\n"));

    private static T[] With<T>(T[] items, int at, T item) => [.. items[..at], item, .. items[(at + 1)..]];

    private static T[] Without<T>(IReadOnlyList<T> items, int start, int length) =>
        [.. items.Take(start), .. items.Skip(start + length)];
}
