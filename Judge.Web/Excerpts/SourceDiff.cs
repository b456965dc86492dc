using DiffPlex;
using DiffPlex.Chunkers;

namespace Judge.Web.Excerpts;

/// <param name="Old">Its number in the older text, or null for a line that was added.</param>
/// <param name="New">Its number in the newer text, or null for a line that was removed.</param>
/// <param name="Changed">The part that differs from the line which it replaces, or which replaces it.</param>
internal sealed record DiffLine(int? Old, int? New, string Text, Range? Changed = null);

/// <summary>The lines in which two sources differ, with a few around each change.</summary>
/// <param name="IsRough">Too many lines differ to compare them, so the whole middle counts as replaced.</param>
/// <param name="IsCut">There are more changes than the hunks hold.</param>
internal sealed record SourceDiff(
    IReadOnlyList<IReadOnlyList<DiffLine>> Hunks,
    int Removed,
    int Added,
    bool IsRough,
    bool IsCut
)
{
    /// <summary>
    /// The most lines of both sources together, without their common start and end. The comparison's time grows with
    /// the square of this.
    /// </summary>
    public const int MostCompared = 6000;

    public const int MostShown = 2000;

    private const int Context = 3;

    public static SourceDiff Between(string older, string newer, int mostCompared = MostCompared)
    {
        var (old, now) = (LinesOf(older), LinesOf(newer));
        var head = old.AsSpan().CommonPrefixLength(now);
        var tail = old.Skip(head)
            .Reverse()
            .Zip(now.Skip(head).Reverse())
            .TakeWhile(pair => pair.First == pair.Second)
            .Count();
        var (oldMiddle, newMiddle) = (old[head..^tail], now[head..^tail]);
        var isRough =
            oldMiddle.Length > 0 && newMiddle.Length > 0 && oldMiddle.Length + newMiddle.Length > mostCompared;
        List<Block> blocks =
            isRough || oldMiddle.Length == 0 || newMiddle.Length == 0
                ? [new(head, oldMiddle.Length, head, newMiddle.Length)]
                :
                [
                    .. Differ
                        .Instance.CreateDiffs(
                            Text(oldMiddle),
                            Text(newMiddle),
                            ignoreWhiteSpace: false,
                            ignoreCase: false,
                            new CustomFunctionChunker(LinesOf)
                        )
                        .DiffBlocks.Select(block => new Block(
                            head + block.DeleteStartA,
                            block.DeleteCountA,
                            head + block.InsertStartB,
                            block.InsertCountB
                        )),
                ];
        blocks.RemoveAll(block => block.Removed + block.Added == 0);

        var shown = Lines(old, now, blocks).Take(MostShown + 1).ToList();
        return new SourceDiff(
            [.. shown.Take(MostShown).GroupBy(item => item.Hunk, item => item.Line).Select(hunk => hunk.ToList())],
            blocks.Sum(block => block.Removed),
            blocks.Sum(block => block.Added),
            isRough,
            shown.Count > MostShown
        );

        static string Text(string[] lines) => string.Join('\n', lines) + "\n";
    }

    private static string[] LinesOf(string text) => (text.EndsWith('\n') ? text[..^1] : text).Split('\n');

    private static IEnumerable<(int Hunk, DiffLine Line)> Lines(string[] old, string[] now, List<Block> blocks)
    {
        var (hunk, next) = (0, 0);
        foreach (var (index, block) in blocks.Index())
        {
            var from = Math.Max(next, block.Old - Context);
            hunk += from > next ? 1 : 0;
            var (oldEnd, newEnd) = (block.Old + block.Removed, block.New + block.Added);
            next = Math.Min(oldEnd + Context, index + 1 < blocks.Count ? blocks[index + 1].Old : old.Length);
            var paired = block.Removed == block.Added;
            var lines = Same(from, block.Old, block.New - block.Old)
                .Concat(
                    Enumerable
                        .Range(block.Old, block.Removed)
                        .Select(at => new DiffLine(
                            at + 1,
                            null,
                            old[at],
                            paired ? Change(old[at], now[at - block.Old + block.New]) : null
                        ))
                )
                .Concat(
                    Enumerable
                        .Range(block.New, block.Added)
                        .Select(at => new DiffLine(
                            null,
                            at + 1,
                            now[at],
                            paired ? Change(now[at], old[at - block.New + block.Old]) : null
                        ))
                )
                .Concat(Same(oldEnd, next, newEnd - oldEnd));
            foreach (var line in lines)
            {
                yield return (hunk, line);
            }
        }

        IEnumerable<DiffLine> Same(int from, int to, int shift) =>
            Enumerable.Range(from, to - from).Select(at => new DiffLine(at + 1, at + shift + 1, old[at]));
    }

    /// <summary>
    /// What is left of a line without the start and the end that it shares with the other. No character is split.
    /// </summary>
    private static Range? Change(string line, string other)
    {
        var start = line.AsSpan().CommonPrefixLength(other);
        var end =
            line.Length
            - line.Skip(start)
                .Reverse()
                .Zip(other.Skip(start).Reverse())
                .TakeWhile(pair => pair.First == pair.Second)
                .Count();
        start -= start > 0 && char.IsHighSurrogate(line[start - 1]) ? 1 : 0;
        end += end < line.Length && char.IsLowSurrogate(line[end]) ? 1 : 0;
        return start < end && end - start < line.Length ? start..end : null;
    }

    /// <summary>A run of old lines and the new lines that replace it. Positions count from 0.</summary>
    private readonly record struct Block(int Old, int Removed, int New, int Added);
}
