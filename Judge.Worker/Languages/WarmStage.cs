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
