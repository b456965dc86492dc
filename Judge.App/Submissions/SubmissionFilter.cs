using Judge.Core;

namespace Judge.App.Submissions;

/// <summary>What a list is narrowed to, as it was typed. An empty value narrows nothing.</summary>
public sealed record SubmissionFilter(
    string? User = null,
    string? Problem = null,
    string? Language = null,
    string? Verdict = null
)
{
    public static IReadOnlyList<Verdict> Verdicts { get; } =
    [.. Enum.GetValues<Verdict>().Except([Core.Verdict.Invalid, Core.Verdict.SK])];

    public string InWords()
    {
        (string Name, string? Value)[] parts =
        [
            ("user", User),
            ("problem", Problem),
            ("language", Language),
            ("verdict", Verdict),
        ];
        return string.Join(
            ", ",
            parts
                .Where(part => !string.IsNullOrWhiteSpace(part.Value))
                .Select(part => $"{part.Name} {part.Value}")
                .DefaultIfEmpty("all")
        );
    }
}
