namespace Judge.Checkers.Tests;

/// <summary>Short texts over a small alphabet, so that near misses are common.</summary>
internal static class RandomText
{
    private static readonly string[] Pieces =
    [
        "a",
        "A",
        "b",
        "1",
        "-",
        "é",
        "É",
        "\0",
        "\u00A0",
        " ",
        " ",
        "\t",
        "\n",
        "\n",
        "\r\n",
        "\r",
        "\v",
        "\f",
    ];

    public static string[] Tokens(string text) =>
        text.Split([' ', '\t', '\n', '\r', '\v', '\f'], StringSplitOptions.RemoveEmptyEntries);

    public static string Next(Random random) => string.Concat(random.GetItems(Pieces, random.Next(12)));

    /// <summary>
    /// An answer, and an output a few edits away. One pair in ten straddles the end of the reader's first window.
    /// </summary>
    public static IEnumerable<(string Output, string Answer)> Pairs(int seed, int count)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var answer = Next(random);
            var output = answer;
            for (var edits = random.Next(3); edits > 0; edits--)
            {
                var at = random.Next(output.Length + 1);
                output = (at < output.Length ? random.Next(3) : 0) switch
                {
                    0 => output.Insert(at, Pieces[random.Next(Pieces.Length)]),
                    1 => output.Remove(at, 1),
                    _ => output[..at] + output[at..].Replace('a', 'A').Replace('é', 'É'),
                };
            }

            var filler = i % 10 == 0 ? Filler(random) : "";
            yield return (filler + output, filler + answer);
        }
    }

    /// <summary>
    /// Text that ends just before the reader's first window does. It is one long token, or many lines and then a short
    /// token.
    /// </summary>
    public static string Filler(Random random)
    {
        var length = Streams.Window - random.Next(12);
        return random.Next(2) == 0
            ? new string('x', length)
            : string.Concat(Enumerable.Repeat(new string('x', 249) + "\n", 263))[..length];
    }
}
