using System.Text;
using System.Text.RegularExpressions;

namespace Judge.Fuzz.Tests;

/// <summary>Damages a sample. It holds each byte as one character, so it can also break an encoding.</summary>
internal sealed partial class Mutation(Random random, IReadOnlyList<string> samples, IReadOnlyList<string> words)
{
    private const int Longest = 1 << 16;

    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "1",
        "-1",
        "2",
        "007",
        "+1",
        "0.5",
        ".5",
        "1e3",
        "1e308",
        "1e999",
        "1e-999",
        "1e2147483648",
        "nan",
        "inf",
        "0x10",
        "1000",
        "100000",
        "1000000000",
        "2147483647",
        "2147483648",
        "-2147483648",
        "4294967297",
        "9223372036854775807",
        "9223372036854775808",
        "-9223372036854775808",
        "18446744073709551617",
        new('9', 5000),
    ];

    private static readonly string[] Marks =
    [
        " ",
        "\n",
        "\r\n",
        "\r",
        "\t",
        "\0",
        "\x1A",
        "\"",
        "'",
        "\\",
        "ï»¿",
        "ÿþ",
        "Å¾",
        "ð\u009F\u0098\u0080",
        "í\u00A0\u0080",
        "â\u0080¨",
    ];

    public byte[] Next()
    {
        var text = Any(samples);
        for (var count = Any([1, 1, 1, 2, 2, 3, 6]); count > 0; count--)
        {
            text = Change(text);
            text = text[..Math.Min(text.Length, Longest)];
        }

        return Encoding.Latin1.GetBytes(text);
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();

    private T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private string AnyWord() => Any(words.Count > 0 && random.Next(4) > 0 ? words : Marks);

    private string Change(string text)
    {
        var (at, other) = (random.Next(text.Length + 1), Any(samples));
        var (before, after) = (text[..at], text[at..]);
        var piece = after[..Math.Min(after.Length, random.Next(1, 20))];
        return random.Next(13) switch
        {
            0 => before,
            1 => before + after[piece.Length..],
            2 => before + (char)random.Next(256) + after[Math.Min(1, after.Length)..],
            3 => before + other[random.Next(other.Length + 1)..],
            4 => before
                + string.Concat(Enumerable.Repeat(random.Next(2) == 0 ? piece : AnyWord(), Any([2, 2, 50, 3000])))
                + after,
            5 or 6 => before + AnyWord() + after,
            7 => Replace(text, Word(), _ => AnyWord()),
            8 => Replace(text, Line(), line => Any(["", line + line, Any(other.Split('\n')) + "\n"])),
            9 or 10 => Replace(text, Number(), _ => Any(Numbers)),
            _ => Replace(text, Number(), number =>
                long.TryParse(number, out var value) ? $"{unchecked(value + random.Next(-2, 3))}" : number + "1"
            ),
        };
    }

    private string Replace(string text, Regex kind, Func<string, string> change) =>
        kind.Matches(text) is { Count: > 0 } parts && Any<Match>(parts) is var part
            ? text[..part.Index] + change(part.Value) + text[(part.Index + part.Length)..]
            : text + AnyWord();
}
