using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Judge.Core.Text;

namespace Judge.Worker.Languages;

/// <summary>
/// The values for which <c>{name}</c> stands in languages.yaml. A value is a list, most often of one text.
/// </summary>
internal sealed partial class Placeholders(ImmutableDictionary<string, IReadOnlyList<string>> values)
{
    public const string JudgeFolder = "judge";

    /// <summary>What is known before any step of 'find': the folder of the judge's own program.</summary>
    public static readonly Placeholders Given = new Placeholders(
        ImmutableDictionary<string, IReadOnlyList<string>>.Empty
    ).With(JudgeFolder, Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));

    /// <summary>Reads a text, refusing a placeholder that nothing defines.</summary>
    public static string Checked(YamlValue value, IReadOnlyCollection<string> known) =>
        Placeholder().Matches(value.AsText()).FirstOrDefault(match => !known.Contains(match.Groups[1].Value))
            is { } unknown
            ? throw value.Error(
                $"nothing defines {unknown.Value}. The names here are: {string.Join(", ", known.Distinct())}."
            )
            : value.AsText();

    /// <summary>
    /// Reads a list of texts. Lists within it are spliced in, so that languages can share one by a YAML alias.
    /// </summary>
    public static IReadOnlyList<string> CheckedList(YamlValue? value, IReadOnlyCollection<string> known) =>
        value is null ? []
        : value.IsList ? [.. value.AsList().SelectMany(item => CheckedList(item, known))]
        : [Checked(value, known)];

    public Placeholders With(string name, params IReadOnlyList<string> value) => new(values.SetItem(name, value));

    public string Fill(string text) =>
        Placeholder().Replace(text, match => string.Join(' ', values[match.Groups[1].Value]));

    /// <summary>A text whose placeholder stands for a list is repeated for each item of the list.</summary>
    public IReadOnlyList<string> Fill(IEnumerable<string> texts) => [.. texts.SelectMany(Repeat)];

    [GeneratedRegex(@"\{([A-Za-z]+)\}")]
    private static partial Regex Placeholder();

    private IEnumerable<string> Repeat(string text) =>
        Placeholder()
            .Matches(text)
            .Select(match => match.Groups[1].Value)
            .FirstOrDefault(name => values[name].Count != 1)
            is { } list
            ? values[list].SelectMany(item => With(list, item).Repeat(text))
            : [Fill(text)];
}
