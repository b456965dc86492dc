using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Judge.Core.Text;

/// <summary>
/// A value in a YAML file that knows where it stands, so that every complaint, whether about syntax, type or
/// meaning, names the file and the line.
/// </summary>
public sealed class YamlValue
{
    private readonly YamlNode node;
    private readonly string file;
    private readonly string label;

    private YamlValue(YamlNode node, string file, string label) =>
        (this.node, this.file, this.label) = (node, file, label);

    public static YamlValue Parse(string text, string file)
    {
        var stream = new YamlStream();
        var parser = new BoundedParser(new Parser(new StringReader(text)));
        try
        {
            stream.Load(parser);
        }
        catch (YamlException error)
        {
            throw new BadInputException($"{file}, line {error.Start.Line}: {error.Message}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet reports some unclosed brackets and odd keys without a position of its own.
            throw new BadInputException(
                $"{file}, line {parser.Current?.End.Line ?? 1}: this is not valid YAML. Check its brackets and quotes.",
                error
            );
        }

        return stream.Documents.Count switch
        {
            0 => throw new BadInputException($"{file} is empty."),
            1 => new YamlValue(stream.Documents[0].RootNode, file, "the file"),
            _ => throw new BadInputException(
                $"{file}, line {stream.Documents[1].RootNode.Start.Line}: a second document starts here, "
                    + "and only one is read."
            ),
        };
    }

    public bool IsList => node is YamlSequenceNode;

    public bool IsMap => node is YamlMappingNode;

    /// <summary>The value of a key that must be there.</summary>
    public YamlValue this[string key] => Optional(key) ?? throw Error($"the key '{key}' is missing.");

    /// <summary>The value of a key, or null when the key is absent or has nothing after its colon.</summary>
    public YamlValue? Optional(string key) =>
        Mapping.Children.TryGetValue(new YamlScalarNode(key), out var value)
        && value is not YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" }
            ? new YamlValue(value, file, $"'{key}'")
            : null;

    /// <summary>Refuses every key but these, since a misspelt key would otherwise be ignored in silence.</summary>
    public YamlValue WithKeys(params string[] known)
    {
        foreach (var key in Mapping.Children.Keys.Select(key => new YamlValue(key, file, "a key")))
        {
            if (!known.Contains(key.AsText()))
            {
                throw key.Error($"unknown key '{key.AsText()}'. The keys here are: {string.Join(", ", known)}.");
            }
        }

        return this;
    }

    public IReadOnlyList<(string Key, YamlValue Value)> AsMap() =>
        [
            .. from entry in Mapping.Children
            let key = new YamlValue(entry.Key, file, "a key").AsText()
            select (key, new YamlValue(entry.Value, file, $"'{key}'")),
        ];

    public IReadOnlyList<YamlValue> AsList() =>
        node is YamlSequenceNode list
            ? [.. list.Children.Select(item => new YamlValue(item, file, $"an item of {label}"))]
            : throw Error($"{label} must be a list, such as [a, b].");

    public IReadOnlyList<string> AsTexts() => [.. AsList().Select(item => item.AsText())];

    public string AsText() =>
        node is YamlScalarNode { Value: { } text } ? text : throw Error($"{label} must be a single value.");

    public double AsNumber(double min, double max) =>
        double.TryParse(AsText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= min
        && number <= max
            ? number
            : throw Error($"{label} must be a number from {min} to {max}, not '{AsText()}'.");

    public int AsInteger(int min, int max) =>
        int.TryParse(AsText(), NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
        && number >= min
        && number <= max
            ? number
            : throw Error($"{label} must be a whole number from {min} to {max}, not '{AsText()}'.");

    public bool AsBoolean() =>
        bool.TryParse(AsText(), out var value)
            ? value
            : throw Error($"{label} must be true or false, not '{AsText()}'.");

    public T AsChoice<T>(params (string Word, T Value)[] choices)
    {
        var index = Array.FindIndex(choices, choice =>
            choice.Word.Equals(AsText(), StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0
            ? choices[index].Value
            : throw Error(
                $"{label} must be one of {string.Join(", ", choices.Select(choice => choice.Word))}, not '{AsText()}'."
            );
    }

    public BadInputException Error(string message) => new($"{file}, line {node.Start.Line}: {message}");

    private YamlMappingNode Mapping => node as YamlMappingNode ?? throw Error($"{label} must hold 'key: value' lines.");

    /// <summary>
    /// The loader recurses once for each level, and a stack overflow would end the whole process. Aliases of aliases
    /// make a few lines stand for billions of values, so each counts with the size of what it repeats.
    /// </summary>
    private sealed class BoundedParser(IParser inner) : IParser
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
}
