using System.Text.Json.Serialization;
using Judge.Cli.Execution;
using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Cli.Importing;

/// <summary>What <c>judge import</c> reports of a problem that it has made.</summary>
/// <param name="Audience">A sentence on who can see it.</param>
internal sealed record ImportedProblem(
    string Slug,
    string Format,
    bool Published,
    int Tests,
    IReadOnlyList<ImportNote> Notes,
    IReadOnlyList<string> Warnings,
    [property: JsonIgnore] ProblemDefinition Problem,
    [property: JsonIgnore] string Audience
)
{
    /// <summary>Its place in a set. Null if it came alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Path { get; init; }

    /// <summary>For a problem that was imported again: whether the new version waits as its draft.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Draft { get; init; }

    /// <param name="withTaken">Whether to list the files that were taken, which for a set would bury the rest.</param>
    public void Print(Terminal terminal, bool withTaken)
    {
        foreach (
            var line in Notes
                .Where(note => withTaken || note.Kind != NoteKind.Taken)
                .OrderBy(note => note.Kind)
                .Select(note => $"{note}")
                .Concat(Warnings.Select(warning => $"Warning: {warning}"))
        )
        {
            terminal.Say(line);
        }

        terminal.Say($"Imported '{Slug}' from {Format}: {Core.Format.Count(Tests, "test")}. {Audience}");
    }
}
