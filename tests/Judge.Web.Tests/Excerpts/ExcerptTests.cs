using System.Text;
using Judge.Web.Excerpts;

namespace Judge.Web.Tests.Excerpts;

public sealed class ExcerptTests
{
    [Fact]
    public void Short_file_is_shown_whole()
    {
        var excerpt = Of("a\r\n\nb", null);

        Assert.True(excerpt.IsWhole);
        Assert.Equal([new(1, "a"), new(2, ""), new ExcerptLine(3, "b")], excerpt.Lines);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(30_000, 29_995)]
    [InlineData(50_000, 49_985)]
    public void Long_file_is_cut_to_the_lines_around_the_mark(int marked, int first)
    {
        using var file = new MemoryStream(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, 50_000).Select(number => $"{number}\n")))
        );

        var excerpt = Excerpt.Of(file, Excerpt.MarkOfLine(file, marked));

        Assert.False(excerpt.IsWhole);
        Assert.Equal(
            Enumerable.Range(first, Excerpt.MostLines).Select(number => (long)number),
            excerpt.Lines.Select(line => line.Number)
        );
        Assert.Equal(
            new ExcerptLine(marked, "", $"{marked}"),
            Assert.Single(excerpt.Lines, line => line.Marked is not null)
        );
    }

    [Fact]
    public void Long_line_is_cut_around_the_mark_and_between_characters()
    {
        var side = new string('€', 10_000);

        var excerpt = Of($"{side}!{side}", new Mark(30_000, 30_001));

        Assert.False(excerpt.IsWhole);
        Assert.Equal(new ExcerptLine(1, "…" + side[..27], "!", side[..26] + "…"), Assert.Single(excerpt.Lines));
    }

    [Fact]
    public void Any_bytes_and_any_mark_give_a_bounded_excerpt()
    {
        var random = new Random(1);
        for (var round = 0; round < 1000; round++)
        {
            var bytes = random.GetItems<byte>(
                [0, 0x80, 0x80, 0xE2, 0xFF, (byte)'a', (byte)'\r', round % 2 == 0 ? (byte)'\n' : (byte)' '],
                random.Next(1, 900)
            );
            var start = random.Next(bytes.Length);

            var lines = Excerpt
                .Of(new MemoryStream(bytes), new Mark(start, random.Next(start, bytes.Length + 1)))
                .Lines;

            Assert.InRange(lines.Count, 1, Excerpt.MostLines);
            Assert.Single(lines, line => line.Marked is not null);
            Assert.All(lines, line =>
                Assert.InRange((line.Before + line.Marked + line.After).Length, 0, (2 * Excerpt.Width) + 10)
            );
        }
    }

    /// <summary>The excerpt as text, with the mark in brackets.</summary>
    internal static string Draw(string text, Mark mark) =>
        string.Join(
            '\n',
            Of(text, mark)
                .Lines.Select(line => line.Marked is null ? line.Before : $"{line.Before}[{line.Marked}]{line.After}")
        );

    private static Excerpt Of(string text, Mark? mark) =>
        Excerpt.Of(new MemoryStream(Encoding.UTF8.GetBytes(text)), mark);
}
