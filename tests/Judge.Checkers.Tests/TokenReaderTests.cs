using System.Numerics;
using System.Text;

namespace Judge.Checkers.Tests;

public class TokenReaderTests
{
    [Fact]
    public void Tokens_and_their_lines_are_those_of_a_plain_split_however_the_bytes_arrive()
    {
        var random = new Random(1);
        for (var round = 0; round < 600; round++)
        {
            // Blank lines push the text to the end of the window, or to where the reader first slides it.
            var blanks = round % 10 == 0 ? Streams.Window - random.Next(12) - (4097 * random.Next(2)) : 0;
            var text = RandomText.Next(random) + RandomText.Next(random);
            var expected = text.Split('\n')
                .SelectMany((line, index) => RandomText.Tokens(line).Select(token => (token, blanks + index + 1L)))
                .ToList();
            text = new string('\n', blanks) + text;
            Assert.Equal(expected, ReadAll(Streams.Whole(text)));
            Assert.Equal(expected, ReadAll(Streams.Trickled(text, random.Next(1, 8))));
        }
    }

    [Theory]
    [InlineData(4095)]
    [InlineData(4096)]
    [InlineData(4097)]
    [InlineData(8192)]
    [InlineData(200_000)]
    public void Long_token_comes_in_pieces_that_join_up(int length)
    {
        var token = string.Concat(Enumerable.Range(0, length).Select(i => (char)('a' + (i % 23))));
        Assert.Equal([(token, 1), ("next", 2)], ReadAll(Streams.Trickled($"{token}\nnext", 1000)));
    }

    [Fact]
    public void Integer_is_read_exactly_when_it_fits_64_bits()
    {
        var random = new Random(2);
        BigInteger[] edges =
        [
            0,
            BigInteger.One << 31,
            BigInteger.One << 32,
            BigInteger.One << 63,
            BigInteger.One << 64,
            BigInteger.Pow(10, 19),
            BigInteger.One << 128,
        ];
        var values = edges
            .SelectMany(edge => Enumerable.Range(-3, 7).Select(step => edge + step))
            .Concat(Enumerable.Range(0, 2000).Select(_ => new BigInteger(random.NextInt64()) << 3 >> random.Next(66)));
        foreach (var value in values.SelectMany(value => new[] { value, -value }))
        {
            var fits = value >= long.MinValue && value <= long.MaxValue;
            Assert.Equal(
                fits ? value : null,
                TokenReader.TryParseInteger(Encoding.ASCII.GetBytes($"{value}"), out var read)
                    ? (BigInteger?)read
                    : null
            );
        }
    }

    [Fact]
    public void Short_integers_are_read_as_the_plain_parser_reads_them_even_across_windows()
    {
        var random = new Random(3);
        byte[] strays = [.. "-+/:0a\0"u8, 0x80, 0xB0, 0xBA, 0xFF];
        var tokens = Enumerable
            .Range(0, 30_000)
            .Select(_ =>
            {
                byte[] token =
                [
                    .. random.Next(3) == 0 ? "-"u8 : [],
                    .. random.GetItems("0123456789"u8, random.Next(1, 11)),
                ];
                token[random.Next(token.Length)] =
                    random.Next(50) == 0 ? strays[random.Next(strays.Length)] : token[^1];
                return token;
            })
            .Where(token => token is not [(byte)'0', _, ..] || random.Next(10) == 0)
            .ToList();
        var reader = new TokenReader(
            new MemoryStream([
                .. tokens.SelectMany(token => token.Concat(random.GetItems(" \t\r\n"u8, random.Next(1, 3)))),
            ]),
            Party.Contestant
        );
        foreach (var token in tokens)
        {
            if (TokenReader.TryParseInteger(token, out var value))
            {
                Assert.Equal(value, reader.ReadLong("a number"));
            }
            else
            {
                Assert.EndsWith(
                    $"found {ByteCursor.Quote(token)}.",
                    Assert.Throws<CheckFailedException>(() => reader.ReadLong("a number")).Message
                );
            }
        }

        Assert.True(reader.AtEnd);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("101")]
    [InlineData("4294967297")]
    [InlineData("-4294967295")]
    [InlineData("9223372036854775807")]
    [InlineData("18446744073709551617")]
    [InlineData("01")]
    [InlineData("-0")]
    [InlineData("+1")]
    [InlineData("-")]
    [InlineData("1.0")]
    [InlineData("1e1")]
    [InlineData("0x1")]
    [InlineData("1,")]
    [InlineData("١")]
    public void Count_that_is_out_of_range_wraps_or_is_malformed_is_a_wrong_answer(string token) =>
        Assert.Equal(
            new CheckResult(
                CheckOutcome.Wrong,
                $"Line 2: expected the count, an integer from 0 to 100, found \"{token}\"."
            ),
            Failure($"\r\n{token} 5", reader => reader.ReadInt("the count", 0, 100))
        );

    [Fact]
    public void Both_ends_of_a_range_are_in_it()
    {
        var reader = new TokenReader(Streams.Whole("\uFEFF-5 7 NO \r\n\r\n"), Party.Contestant);
        Assert.Equal(
            (-5, 7, "NO", true),
            (reader.ReadInt("a", -5, 7), reader.ReadInt("b", -5, 7), reader.ReadChoice("YES", "NO"), reader.AtEnd)
        );
    }

    [Fact]
    public void Missing_wrong_and_extra_tokens_are_named()
    {
        Assert.Equal(
            "Expected moment 7, a 64-bit integer, but the output ends.",
            Failure(" \n", reader => reader.ReadLong("moment", number: 7)).Message
        );
        Assert.Equal(
            "Line 1: expected YES or NO, found \"YESS\".",
            Failure("YESS", reader => reader.ReadChoice("YES", "NO")).Message
        );
        Assert.Equal(
            "Line 3: expected nothing more, found \"0\".",
            Failure("\n\n0", reader => reader.ReadEnd()).Message
        );
    }

    [Fact]
    public void Malformed_input_or_answer_is_the_jurys_fault() =>
        Assert.All([Party.Input, Party.Jury], party =>
            Assert.Equal(CheckOutcome.JuryFault, Failure("x", reader => reader.ReadLong("n"), party).Outcome)
        );

    [Fact]
    public void Failure_carries_the_place_that_was_being_read() =>
        Assert.Equal(new Place(Case: 3), Failure("x", reader =>
            {
                reader.Place = new Place(Case: 3);
                reader.ReadLong("n");
            }).Place);

    [Fact]
    public void Number_of_100_MB_is_a_wrong_answer_and_allocates_little()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var reader = new TokenReader(Streams.Repeated('7', 100 << 20), Party.Contestant);
        var result = Assert.Throws<CheckFailedException>(() => reader.ReadLong("the count")).Result;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.Equal(
            new CheckResult(
                CheckOutcome.Wrong,
                $"Line 1: expected the count, a 64-bit integer, found \"{new string('7', 64)}…\"."
            ),
            result
        );
    }

    private static CheckResult Failure(string text, Action<TokenReader> read, Party party = Party.Contestant) =>
        Assert.Throws<CheckFailedException>(() => read(new TokenReader(Streams.Whole(text), party))).Result;

    private static List<(string Token, long Line)> ReadAll(Stream stream)
    {
        var reader = new TokenReader(stream, Party.Contestant);
        var (tokens, bytes) = (new List<(string, long)>(), new List<byte>());
        while (reader.Next() is { IsEmpty: false } piece)
        {
            bytes.AddRange(piece);
            if (!reader.TokenContinues)
            {
                tokens.Add((Encoding.UTF8.GetString([.. bytes]), reader.Cursor.Line));
                bytes.Clear();
            }
        }

        return tokens;
    }
}
