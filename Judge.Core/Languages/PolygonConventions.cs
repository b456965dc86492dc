using Judge.Core.Text;

namespace Judge.Core.Languages;

/// <summary>How a language appears in Polygon packages.</summary>
/// <param name="Types">
/// Patterns of a source's <c>type</c> that mean this language. They are needed only where the extension does not tell.
/// </param>
/// <param name="Families">The first words of the masks in a grader's <c>for-types</c> that mean this language.</param>
/// <param name="EntryFile">A grader's file of this name starts the program, even if it has no main function.</param>
/// <param name="SubmissionName">The file name by which a grader imports the submission.</param>
public sealed record PolygonConventions(
    IReadOnlyList<string> Types,
    IReadOnlyList<string> Families,
    string? EntryFile,
    string? SubmissionName
)
{
    internal static PolygonConventions Parse(string id, YamlValue? keys)
    {
        keys?.WithKeys("types", "families", "entryFile", "submissionName");
        return new(
            keys?.Optional("types")?.AsTexts() ?? [],
            keys?.Optional("families")?.AsTexts() ?? [id],
            keys?.Optional("entryFile")?.AsText(),
            keys?.Optional("submissionName")?.AsText()
        );
    }
}
