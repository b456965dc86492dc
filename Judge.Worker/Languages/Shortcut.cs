using System.Text.RegularExpressions;
using Judge.Core.Text;

namespace Judge.Worker.Languages;

/// <summary>Optional files that are built once to compile some sources faster, such as a precompiled header.</summary>
/// <param name="Arguments">Added to the compiler's command.</param>
internal sealed record Shortcut(Regex When, Stage Prepare, IReadOnlyList<string> Arguments)
{
    public static Shortcut Parse(YamlValue shortcut, IReadOnlyCollection<string> known)
    {
        shortcut.WithKeys("when", "prepare", "arguments");
        return new(
            LanguageDefinition.Pattern(shortcut["when"])!,
            Stage.Parse(shortcut["prepare"], known, takesFiles: true),
            Placeholders.CheckedList(shortcut["arguments"], known)
        );
    }
}
