using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace Judge.Web.Live;

/// <summary>
/// One drawing of a fragment, and its encodings as the data of a server-sent event. Each encoding is made once, however
/// many readers get it.
/// </summary>
/// <remarks>
/// A patch builds the new text line by line: <c>=5,20</c> copies 20 lines of the old text from its line 5 on, and
/// <c>+text</c> is a new line. A row that moves up changes the rank of every row that it passes. So ranks are cut out
/// of their cells and listed in one last line, and the rows that were passed can be copied.
/// </remarks>
internal sealed class Frame
{
    private const string RankStart = "<td class=\"rank\">",
        RankEnd = "</td>";

    private readonly string[] lines;
    private readonly Lazy<byte[]> whole;
    private readonly ConcurrentDictionary<Outline, byte[]> patches = [];

    /// <param name="earlier">
    /// If nothing has changed since, this frame has the same <see cref="Outline"/> object.
    /// </param>
    public Frame(IReadOnlyList<string> html, Outline earlier)
    {
        List<string> ranks = [];
        lines = new string[html.Count + 1];
        foreach (var (index, line) in html.Index())
        {
            lines[index] = CutRanks(line, ranks);
        }

        lines[^1] = string.Join(',', ranks);
        var hashes = Array.ConvertAll(lines, HashOf);
        Outline = hashes.AsSpan().SequenceEqual(earlier.Hashes) ? earlier : new Outline(hashes);
        whole = new(() => Encode(html));
    }

    public Outline Outline { get; }

    public byte[] Whole => whole.Value;

    public byte[] PatchFrom(Outline sent) => patches.GetOrAdd(sent, _ => Encode(StepsFrom(sent.Hashes)));

    private static byte[] Encode(IEnumerable<string> data) =>
        Encoding.UTF8.GetBytes($"data: {string.Join("\ndata: ", data)}\n\n");

    private static string CutRanks(string line, List<string> ranks)
    {
        for (var from = 0; line.IndexOf(RankStart, from, StringComparison.Ordinal) is var cell and >= 0; )
        {
            from = cell + RankStart.Length;
            var digits = line.AsSpan(from).IndexOfAnyExceptInRange('0', '9');
            if (digits >= 0 && line.AsSpan(from + digits).StartsWith(RankEnd))
            {
                ranks.Add(line.Substring(from, digits));
                line = line.Remove(from, digits);
            }
        }

        return line;
    }

    // Two different hashes of 32 bits, each with a seed that is random for the process. So nobody can write a text that
    // is taken for another.
    private static long HashOf(string line)
    {
        var second = new HashCode();
        second.AddBytes(MemoryMarshal.AsBytes(line.AsSpan()));
        return ((long)line.GetHashCode() << 32) | (uint)second.ToHashCode();
    }

    // Each copy starts at the first old line that matches, and runs as far as it can. Most lines occur many times, so a
    // copy may be short, but the next line that is unique, such as one with a row's id, leads to the right place.
    private IEnumerable<string> StepsFrom(long[] old)
    {
        Dictionary<long, int> firstAt = [];
        foreach (var (index, hash) in old.Index())
        {
            firstAt.TryAdd(hash, index);
        }

        for (var next = 0; next < lines.Length; )
        {
            if (firstAt.TryGetValue(Outline.Hashes[next], out var start))
            {
                var count = Outline.Hashes.AsSpan(next).CommonPrefixLength(old.AsSpan(start));
                yield return $"={start},{count}";
                next += count;
            }
            else
            {
                yield return $"+{lines[next++]}";
            }
        }
    }
}

/// <summary>
/// The hashes of a frame's lines. That is enough to make the next patch, so no stream keeps the text that it sent.
/// </summary>
internal sealed class Outline(long[] hashes)
{
    public static Outline Empty { get; } = new([]);

    public long[] Hashes => hashes;
}
