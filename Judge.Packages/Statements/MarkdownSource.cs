using System.Text.RegularExpressions;
using Judge.Core.Problems;

namespace Judge.Packages.Statements;

/// <summary>
/// Keeps a statement in Markdown as it is, but for its pictures, its footnotes and the place of its samples.
/// </summary>
internal static partial class MarkdownSource
{
    public static string Convert(Conversion conversion, string text)
    {
        conversion.Reader.Spend(StatementReader.Bounded(text).Length);
        var hasMarker = text.Contains(Statement.SamplesMarker, StringComparison.Ordinal);
        return Parts()
            .Replace(text, part =>
            {
                if (part.Groups["samples"].Success)
                {
                    (var marker, hasMarker) = (hasMarker ? "" : $"\n\n{Statement.SamplesMarker}\n\n", true);
                    return marker;
                }

                return part.Groups["picture"] is { Success: true } picture
                        ? Prose.ToMarkdown(
                            conversion.Picture(Uri.UnescapeDataString(picture.Value), part.Groups["words"].Value)
                        )
                    : part.Groups["tag"].Success ? Prose.ToMarkdown(new HtmlText(conversion).Convert(part.Value))
                    : part.Groups["note"] is { Success: true } note
                        ? $"{(part.Value.EndsWith(':') ? "\n" : "")}<sup>{note.Value}</sup>"
                    : part.Groups["formula"] is { Success: true } formula && TouchesWord(part)
                        ? Prose.Formula(formula.Value).Tagged ?? part.Value
                    : part.Value;
            });

        // Other judges take the dollars of "$i$th" for a formula, and our Markdown does not.
        bool TouchesWord(Match part) =>
            (part.Index > 0 && char.IsLetter(text[part.Index - 1]))
            || (part.Index + part.Length is var end && end < text.Length && char.IsLetter(text[end]));
    }

    // Code and formulas come first, so that nothing inside them is touched.
    [GeneratedRegex(
        """
            ^```[\s\S]*?(?:^```|\z) | `[^`\n]+` | \$\$[^$]+\$\$ | \$(?<formula>[^\s$](?:[^$\n]*[^\s$])?)\$(?!\d)
            | !\[(?<words>[^\]\n]{0,500})\]\((?:<(?<picture>[^>\n]{1,500})>|(?<picture>[^)\s]{1,500}))(?:\ "[^"\n]{0,500}")?\)
            | (?<tag><img\s[^<>]*>)
            | (?<samples>\{\{(?:nextsample|remainingsamples)\}\})
            | ^\[\^(?<note>\w{1,40})\]: | \[\^(?<note>\w{1,40})\]
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Parts();
}
