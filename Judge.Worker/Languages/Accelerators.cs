using System.Text.RegularExpressions;
using Judge.Core.Text;

namespace Judge.Worker.Languages;

/// <summary>A compiler that stays running between sources.</summary>
/// <param name="Arguments">Sent with each source.</param>
internal sealed record WarmStage(Stage Start, IReadOnlyList<string> Arguments)
{
    public static WarmStage Parse(YamlValue warm, IReadOnlyCollection<string> known)
    {
        warm.WithKeys("start", "arguments");
        return new(
            Stage.Parse(warm["start"], known, takesFiles: false),
            Placeholders.CheckedList(warm["arguments"], [.. known, Toolchain.Entry, Toolchain.Sources])
        );
    }
}

/// <summary>Files that are built once to speed up some sources, and that no source needs.</summary>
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
