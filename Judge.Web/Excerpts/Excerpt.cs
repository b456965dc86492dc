using System.Text;
using Judge.Core;

namespace Judge.Web.Excerpts;

/// <param name="Marked">Null on a line with no mark; empty where the mark stands for something missing.</param>
internal sealed record ExcerptLine(long Number, string Before, string? Marked = null, string After = "");

/// <summary>A few lines of a file of any size, around a mark or from its start.</summary>
/// <param name="IsWhole">Whether nothing was left out.</param>
internal sealed record Excerpt(IReadOnlyList<ExcerptLine> Lines, ByteSize Size, bool IsWhole)
{
    public const int MostLines = 16;

    /// <summary>In bytes. A marked line has up to this many in the mark, and half as many on either side.</summary>
    public const int Width = 160;

    private const int LinesBeforeMark = 5;

    /// <param name="file">Seekable.</param>
    public static Excerpt Of(Stream file, Mark? mark = null, int mostLines = MostLines)
    {
        var window = new Queue<Line>();
        var continues = false;
        var markedLine = mark is null ? 1 : long.MaxValue;
        foreach (var line in LinesOf(file))
        {
            if (window.Count == mostLines)
            {
                if (continues = window.Peek().Number >= markedLine - LinesBeforeMark)
                {
                    break;
                }

                window.Dequeue();
            }

            window.Enqueue(line);
            markedLine = line.Holds(mark) ? line.Number : markedLine;
        }

        var cut = false;
        List<ExcerptLine> lines =
        [
            .. window.Select(line =>
                line.Holds(mark)
                    ? Around(line, mark!.Value)
                    : new ExcerptLine(line.Number, Head(line.Start, line.End, Width))
            ),
        ];
        return new Excerpt(lines, new ByteSize(file.Length), !continues && !cut && lines is [] or [{ Number: 1 }, ..]);

        ExcerptLine Around(Line line, Mark place)
        {
            var start = StartOfCharacter(file, place.Start);
            var end = Math.Min(place.End, line.End);
            var from = Math.Max(line.Start, StartOfCharacter(file, start - (Width / 2)));
            cut |= from > line.Start;
            var before = (from > line.Start ? "…" : "") + Read(file, from, start);
            return new ExcerptLine(
                line.Number,
                before,
                Head(start, end, Width),
                end - start > Width ? "" : Head(end, line.End, Width / 2)
            );
        }

        string Head(long start, long end, int width)
        {
            cut |= end - start > width;
            return end - start > width
                ? Read(file, start, Math.Max(start, StartOfCharacter(file, start + width))) + "…"
                : Read(file, start, end);
        }
    }

    /// <summary>The whole of a line, counted from 1, or null when the file is shorter.</summary>
    public static Mark? MarkOfLine(Stream file, long number) =>
        LinesOf(file)
            .Where(line => line.Number == number)
            .Select(line => (Mark?)new Mark(line.Start, line.End))
            .FirstOrDefault();

    /// <summary>Past the byte-order mark, which checkers ignore.</summary>
    public static long StartOfText(Stream file)
    {
        Span<byte> start = stackalloc byte[3];
        file.Position = 0;
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]
            .SequenceEqual(Encoding.UTF8.Preamble)
            ? start.Length
            : 0;
    }

    private static IEnumerable<Line> LinesOf(Stream file)
    {
        var buffer = new byte[1 << 16];
        var (number, start) = (1L, StartOfText(file));
        file.Position = start;
        for (var offset = start; file.Read(buffer) is > 0 and var count; offset += count)
        {
            for (
                var from = 0;
                Array.IndexOf(buffer, (byte)'\n', from, count - from) is >= 0 and var end;
                from = end + 1
            )
            {
                yield return new Line(number++, start, offset + end);
                start = offset + end + 1;
            }
        }

        if (start < file.Length)
        {
            yield return new Line(number, start, file.Length);
        }
    }

    // Steps back over UTF-8's continuation bytes, so that no cut splits a character.
    private static long StartOfCharacter(Stream file, long offset)
    {
        for (var steps = 0; offset > 0 && steps < 3; steps++, offset--)
        {
            file.Position = offset;
            if ((file.ReadByte() & 0xC0) != 0x80)
            {
                break;
            }
        }

        return offset;
    }

    // A control character is shown as its Unicode symbol, since an invisible one would make a wrong answer look right.
    private static string Read(Stream file, long start, long end)
    {
        var bytes = new byte[Math.Max(0, end - start)];
        file.Position = start;
        file.ReadExactly(bytes);
        return string.Concat(
            Encoding.UTF8.GetString(bytes).TrimEnd('\r').Select(c => c < ' ' && c != '\t' ? (char)('␀' + c) : c)
        );
    }

    /// <param name="End">Where its line feed is.</param>
    private readonly record struct Line(long Number, long Start, long End)
    {
        public bool Holds(Mark? mark) => mark?.Start >= Start && mark?.Start <= End;
    }
}
