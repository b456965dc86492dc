using System.Text;

namespace Judge.Checkers.Tests;

/// <summary>The ways in which a file can reach a checker.</summary>
internal static class Streams
{
    /// <summary>The size of the window that <see cref="ByteCursor"/> slides over a file.</summary>
    public const int Window = 1 << 16;

    public static MemoryStream Whole(string text) => new(Encoding.UTF8.GetBytes(text));

    /// <summary>Gives only a few bytes for each read, as a pipe may.</summary>
    public static Stream Trickled(string text, int bytesPerRead) =>
        new TrickleStream(Encoding.UTF8.GetBytes(text), bytesPerRead);

    /// <summary>One character many times over and then <paramref name="tail"/>, made as it is read.</summary>
    public static Stream Repeated(char character, long count, string tail = "") =>
        new RepeatStream((byte)character, count, Encoding.UTF8.GetBytes(tail));

    /// <summary>Checks whole files and trickled ones, which must give the same result.</summary>
    public static CheckResult Compare(this Checker checker, string output, string answer)
    {
        var result = checker.Check(Stream.Null, Whole(output), Whole(answer));
        Assert.Equal(result, checker.Check(Stream.Null, Trickled(output, 1), Trickled(answer, 3)));
        return result;
    }

    /// <summary>Asserts the outcome, and shows the ends of both files if it is another.</summary>
    public static void AssertVerdict(this Checker checker, bool accepted, string output, string answer)
    {
        var result = checker.Compare(output, answer);
        Assert.True(
            result.Outcome == (accepted ? CheckOutcome.Accepted : CheckOutcome.Wrong),
            $"{result}\nOutput: {Tail(output)}\nAnswer: {Tail(answer)}"
        );
    }

    private static string Tail(string text) =>
        System.Text.Json.JsonSerializer.Serialize(text[Math.Max(0, text.Length - 100)..]);

    private sealed class TrickleStream(byte[] bytes, int bytesPerRead) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, bytesPerRead));
    }

    private sealed class RepeatStream(byte repeated, long repeats, byte[] tail) : MemoryStream(tail)
    {
        private long left = repeats;

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (left == 0)
            {
                return base.Read(buffer, offset, count);
            }

            var given = (int)Math.Min(left, count);
            buffer.AsSpan(offset, given).Fill(repeated);
            left -= given;
            return given;
        }
    }
}
