using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Judge.Core.Text;

/// <summary>
/// Limits the nesting and the aliases of a YAML file. The loader recurses once for each level, and a stack overflow
/// would end the whole process. Aliases of aliases can expand a few lines to billions of values, so each alias
/// counts as the size of what it repeats.
/// </summary>
internal sealed class BoundedYamlParser(IParser inner) : IParser
{
    private const int DeepestNesting = Bounds.YamlDepth,
        MostRepeated = Bounds.YamlRepeats;

    private readonly Stack<(AnchorName Anchor, long Start)> open = [];
    private readonly Dictionary<AnchorName, long> sizes = [];
    private long size,
        repeated;

    public ParsingEvent? Current => inner.Current;

    public bool MoveNext()
    {
        var moved = inner.MoveNext();
        if (Current is AnchorAlias alias)
        {
            var part = sizes.TryGetValue(alias.Value, out var known)
                ? known
                : throw Fault($"the alias *{alias.Value} does not follow a finished anchor.");
            (size, repeated) = (size + part, repeated + part);
        }
        else if (Current is NodeEvent node)
        {
            open.Push((node.Anchor, size));
            sizes.Remove(node.Anchor);
            size += 1 + ((node as Scalar)?.Value.Length ?? 0);
        }

        if (Current is Scalar or SequenceEnd or MappingEnd && open.Pop() is { Anchor.IsEmpty: false } closed)
        {
            sizes[closed.Anchor] = size - closed.Start;
        }

        return open.Count > DeepestNesting ? throw Fault($"values are nested more than {DeepestNesting} deep.")
            : repeated > MostRepeated ? throw Fault("its aliases repeat too much. Write the values out.")
            : moved;
    }

    private YamlException Fault(string message) => new(Current!.Start, Current.End, message);
}
