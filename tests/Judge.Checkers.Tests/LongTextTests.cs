using System.Text;
using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

/// <summary>
/// Texts that are long enough for the vector code, and differ at the edges of its blocks, chunks and read buffers.
/// </summary>
public class LongTextTests
{
    private static readonly char[] Spaces = [' ', '\t', '\n', '\r', '\v', '\f'];

    /// <summary>
    /// Characters whose codes are next to those of whitespace and capitals, with and without the top bit set.
    /// </summary>
    private static readonly char[] Letters =
    [
        'a',
        'z',
        'A',
        'Z',
        '@',
        '[',
        '`',
        '{',
        '\b',
        '\x0E',
        '\x1F',
        '!',
        '\0',
        '\x89',
        '\xA0',
        '\xC1',
        '\xE1',
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Verdict_and_line_are_those_of_a_plain_split(bool ignoreCase)
    {
        var (random, accepted) = (new Random(ignoreCase ? 1 : 2), 0);
        for (var round = 0; round < 400; round++)
        {
            var edge =
                round % 20 == 0 ? Streams.Window
                : round % 4 == 0 ? SqueezedText.ChunkSize
                : 16 * random.Next(1, 6);
            var tokens = Tokens(random, edge + random.Next(60));
            var answer = Spaced(random, tokens);
            var output = Spaced(
                random,
                ignoreCase ? tokens.ConvertAll(token => random.Next(2) == 0 ? Fold(token) : token) : tokens
            );
            output =
                round % 3 == 0
                    ? output
                    : Edited(random, output, Math.Clamp(edge + random.Next(-3, 3), 0, output.Length - 1));

            var (own, jury) = (Split(output, ignoreCase), Split(answer, ignoreCase));
            var same = own.Zip(jury).TakeWhile(pair => pair.First.Token == pair.Second.Token).Count();
            var result = new TokenComparison(ignoreCase).Check(Stream.Null, Bytes(output), Bytes(answer));
            Assert.Equal(
                same == own.Count && same == jury.Count ? CheckOutcome.Accepted : CheckOutcome.Wrong,
                result.Outcome
            );
            Assert.StartsWith(
                same < own.Count ? $"Line {own[same].Line}:"
                    : same < jury.Count ? "Expected"
                    : "",
                result.Message
            );
            Assert.Equal(
                result.Outcome,
                new NumericComparison(0, 0, ignoreCase).Check(Stream.Null, Bytes(output), Bytes(answer)).Outcome
            );
            accepted += result.Outcome == CheckOutcome.Accepted ? 1 : 0;
        }

        Assert.InRange(accepted, 130, 270);
    }

    [Fact]
    public void Vector_code_takes_every_byte_as_the_plain_code_does()
    {
        for (var value = 0; value < 256; value++)
        {
            // The first bytes differ, so the rest is squeezed.
            CheckOutcome Compare(char other, bool ignoreCase) =>
                new TokenComparison(ignoreCase)
                    .Check(
                        Stream.Null,
                        Bytes($" x{(char)value}y{new string('z', 40)}"),
                        Bytes($"x{other}y{new string('z', 40)}")
                    )
                    .Outcome;
            Assert.Equal(ByteCursor.IsSpace(value), Compare(' ', ignoreCase: false) == CheckOutcome.Accepted);
            Assert.Equal(
                char.IsAsciiLetter((char)value),
                Compare((char)(value ^ 0x20), ignoreCase: true) == CheckOutcome.Accepted
            );
            Assert.Equal(CheckOutcome.Wrong, Compare((char)(value ^ 0x20), ignoreCase: false));
        }
    }

    [Fact]
    public void Whitespace_and_tokens_longer_than_the_window_are_compared_whole()
    {
        var (gap, word) = (new string(' ', 3 * Streams.Window), new string('a', 3 * Streams.Window));
        var comparison = new TokenComparison(ignoreCase: true);
        comparison.AssertVerdict(true, $"{gap}1{gap}{word.ToUpperInvariant()}{gap}", $"1 {word}");
        comparison.AssertVerdict(false, $"1{gap}{word}", $"1{word}");
        comparison.AssertVerdict(false, $"{word.ToUpperInvariant()}{gap}a", $"{word}a");
    }

    private static MemoryStream Bytes(string text) => new(Encoding.Latin1.GetBytes(text));

    private static string Fold(string token) =>
        string.Concat(token.Select(letter => char.IsAsciiLetterUpper(letter) ? (char)(letter + 32) : letter));

    private static List<string> Tokens(Random random, int length)
    {
        List<string> tokens = [];
        for (; length > 0; length -= tokens[^1].Length + 1)
        {
            tokens.Add(new string(random.GetItems(Letters, random.Next(1, random.Next(10) == 0 ? 40 : 5))));
        }

        return tokens;
    }

    private static string Spaced(Random random, List<string> tokens)
    {
        var longest =
            random.Next(3) == 0 ? 1
            : random.Next(5) == 0 ? 20
            : 3;
        return string.Concat(
            tokens.Select(token => new string(random.GetItems(Spaces, random.Next(1, longest + 1))) + token)
        );
    }

    private static string Edited(Random random, string text, int at) =>
        random.Next(4) switch
        {
            0 => text.Insert(at, " "),
            1 => text.Insert(at, $"{Letters[random.Next(Letters.Length)]}"),
            2 => text.Remove(at, 1),
            _ => text[..at],
        };

    private static List<(string Token, int Line)> Split(string text, bool ignoreCase) =>
        [
            .. (ignoreCase ? Fold(text) : text)
                .Split('\n')
                .SelectMany(
                    (line, index) =>
                        line.Split(Spaces, StringSplitOptions.RemoveEmptyEntries).Select(token => (token, index + 1))
                ),
        ];
}
