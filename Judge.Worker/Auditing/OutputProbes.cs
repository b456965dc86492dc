using System.Globalization;
using System.Text.RegularExpressions;

namespace Judge.Worker.Auditing;

/// <summary>
/// What it means if a checker accepts a changed output. Doubts are in the order of how much they suggest a fault.
/// </summary>
internal enum ProbeKind
{
    /// <summary>No problem allows it.</summary>
    Impossible,

    /// <summary>It may be right on some test, but hardly on all.</summary>
    Unlikely,

    /// <summary>It says that there is no answer.</summary>
    GivesUp,

    /// <summary>It keeps a sum or repeats a value, so that a checker which forgets one rule lets it through.</summary>
    Sly,

    /// <summary>One value is changed.</summary>
    Changed,

    /// <summary>One value is far larger. Even a checker that only reads the numbers often rejects that.</summary>
    Huge,

    /// <summary>It may be right or wrong, and only a crash tells anything.</summary>
    Odd,

    /// <summary>It differs only at the ends of its lines, and must be accepted.</summary>
    LineEnds,

    /// <summary>Its words are spaced otherwise, which few statements forbid.</summary>
    Spacing,
}

/// <summary>Makes the outputs that an audit gives to a checker, from one that is right.</summary>
internal static partial class OutputProbes
{
    private const string Junk = "xyzzy";
    private const long Far = 987_654_321_987;

    /// <param name="others">Right outputs of other tests.</param>
    public static IEnumerable<(ProbeKind Kind, string Words, string Output)> Of(
        string right,
        IEnumerable<string> others
    )
    {
        var tokens = Token().Matches(right);
        return Whole(right, tokens, others)
            .Concat(Changed(right, tokens))
            .Where(probe =>
                probe.Output != right && (probe.Kind >= ProbeKind.LineEnds || !SameTokens(probe.Output, right))
            )
            .DistinctBy(probe => probe.Output);
    }

    private static IEnumerable<(ProbeKind Kind, string Words, string Output)> Whole(
        string right,
        MatchCollection tokens,
        IEnumerable<string> others
    )
    {
        var body = right.TrimEnd();
        yield return (ProbeKind.Impossible, "rubbish", "\u0001\u0002 ?? \u007f\n");
        yield return (ProbeKind.Impossible, "a right output with a word added", $"{body}\n{Junk}\n");
        yield return (ProbeKind.Unlikely, "an empty output", "");
        yield return (ProbeKind.Unlikely, "a right output with a number added", $"{body}\n7\n");
        if (tokens.Count > 1)
        {
            yield return (
                ProbeKind.Unlikely,
                "a right output without its last value",
                right[..tokens[^1].Index].TrimEnd() + "\n"
            );
            yield return (
                ProbeKind.Unlikely,
                "the first half of a right output",
                right[..tokens[tokens.Count / 2].Index].TrimEnd() + "\n"
            );
        }

        foreach (var other in others)
        {
            yield return (ProbeKind.Unlikely, "another test's answer", other);
        }

        foreach (var word in (string[])["NO", "YES", "-1", "0", "IMPOSSIBLE"])
        {
            yield return (word is "0" or "YES" ? ProbeKind.Odd : ProbeKind.GivesUp, $"the output {word}", word + "\n");
        }

        yield return (ProbeKind.Odd, "a number of 100,000 digits", new string('9', 100_000) + "\n");
        yield return (
            ProbeKind.Odd,
            "a right output followed by 200,000 numbers",
            body + string.Concat(Enumerable.Repeat(" 1", 200_000)) + "\n"
        );
        yield return (ProbeKind.LineEnds, "a right output with no line end after it", right.TrimEnd('\n'));
        yield return (
            ProbeKind.LineEnds,
            "a right output with a space at the end of each line",
            body.Replace("\n", " \n", StringComparison.Ordinal) + " \n"
        );
        yield return (ProbeKind.LineEnds, "a right output with an empty line after it", right + "\n");
        yield return (
            ProbeKind.Spacing,
            "a right output with its spaces doubled",
            right.Replace(" ", "  ", StringComparison.Ordinal)
        );
        yield return (ProbeKind.Spacing, "a right output with Windows line ends", right.ReplaceLineEndings("\r\n"));
    }

    private static IEnumerable<(ProbeKind Kind, string Words, string Output)> Changed(
        string right,
        MatchCollection tokens
    )
    {
        (string Name, int At)[] places =
        [
            ("first", 0),
            ("last", tokens.Count - 1),
            ("second", 1),
            ("middle", tokens.Count / 2),
        ];
        foreach (
            var (name, at) in places
                .Where(place => place.At >= 0 && place.At < tokens.Count)
                .DistinctBy(place => place.At)
        )
        {
            var (word, start) = (tokens[at].Value, $"a right output with its {name} value");
            if (
                !decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || Math.Abs(value) > long.MaxValue
            )
            {
                yield return (
                    ProbeKind.Changed,
                    $"{start} misspelt",
                    With((at, (word[0] == word[^1] ? 'q' : word[^1]) + word[1..]))
                );
                yield return (ProbeKind.Changed, $"{start} cut short", With((at, word[..^1])));
                yield return (ProbeKind.Unlikely, $"{start} replaced by rubbish", With((at, $"?{Junk}?")));
                continue;
            }

            // A number with decimals is probably checked with a tolerance, which may be relative.
            var step = word.Contains('.', StringComparison.Ordinal) ? Math.Max(1, Math.Abs(value) / 2) : 1;
            yield return (ProbeKind.Impossible, $"{start} replaced by a word", With((at, Junk)));
            yield return (ProbeKind.Changed, $"{start} raised", With((at, value + step)));
            yield return (ProbeKind.Changed, $"{start} lowered", With((at, value - step)));
            yield return (ProbeKind.Changed, $"{start} made zero", With((at, 0)));
            yield return (ProbeKind.Huge, $"{start} made huge", With((at, (3 * Math.Abs(value)) + Far)));
            yield return (
                ProbeKind.Unlikely,
                $"{start} made hugely negative",
                With((at, (-3 * Math.Abs(value)) - Far))
            );
            yield return (ProbeKind.Odd, $"{start} too large for 64 bits", With((at, "1" + new string('0', 30))));
            yield return (
                word.Contains('.', StringComparison.Ordinal) ? ProbeKind.Impossible : ProbeKind.Odd,
                $"{start} replaced by nan",
                With((at, "nan"))
            );
        }

        if (
            tokens.Count > 1
            && InputText.NumberOf(tokens[^2].Value) is { } one
            && InputText.NumberOf(tokens[^1].Value) is { } other
        )
        {
            var (before, last, sum, start) = (
                tokens.Count - 2,
                tokens.Count - 1,
                (decimal)one + other,
                "a right output with its last two values"
            );
            yield return (ProbeKind.Sly, $"{start} changed to zero and their sum", With((before, 0), (last, sum)));
            yield return (
                ProbeKind.Sly,
                $"{start} changed to -1 and a number that keeps their sum",
                With((before, -1), (last, sum + 1))
            );
            yield return (ProbeKind.Sly, $"{start} made equal", With((last, one)));
            yield return (
                ProbeKind.Sly,
                $"{start} changed to halves of their sum",
                With((before, decimal.Floor(sum / 2)), (last, decimal.Ceiling(sum / 2)))
            );
            yield return (ProbeKind.Sly, $"{start} negated", With((before, -(decimal)one), (last, -(decimal)other)));
            yield return (
                ProbeKind.Sly,
                $"{start} changed to 1 and their product",
                With((before, 1), (last, (Int128)one * other))
            );
            yield return (ProbeKind.Changed, $"{start} swapped", With((before, other), (last, one)));
        }

        string With(params (int At, object Word)[] changes) =>
            changes
                .OrderByDescending(change => change.At)
                .Aggregate(right, (text, change) =>
                    text.Remove(tokens[change.At].Index, tokens[change.At].Length)
                        .Insert(tokens[change.At].Index, $"{change.Word}")
                );
    }

    private static bool SameTokens(string one, string other) =>
        Math.Abs(one.Length - other.Length) < 10_000
        && Token()
            .Matches(one)
            .Select(token => token.Value)
            .SequenceEqual(Token().Matches(other).Select(token => token.Value));

    [GeneratedRegex(@"\S+")]
    private static partial Regex Token();
}
