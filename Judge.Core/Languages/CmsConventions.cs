using Judge.Core.Text;

namespace Judge.Core.Languages;

/// <summary>How a language appears in CMS tasks.</summary>
/// <param name="ImportsNeighbours">
/// Whether a checker or a generator gets the other sources of its folder, since it may import them.
/// </param>
/// <param name="GraderFiles">Patterns of the files in a grader's folder that go with it, besides headers.</param>
/// <param name="IsPreferred">
/// Whether a solution in this language becomes the reference, when a task has several.
/// </param>
public sealed record CmsConventions(bool ImportsNeighbours, IReadOnlyList<string> GraderFiles, bool IsPreferred)
{
    internal static CmsConventions Parse(YamlValue? keys)
    {
        keys?.WithKeys("importsNeighbours", "graderFiles", "preferred");
        return new(
            keys?.Optional("importsNeighbours")?.AsBoolean() ?? false,
            keys?.Optional("graderFiles")?.AsTexts() ?? [],
            keys?.Optional("preferred")?.AsBoolean() ?? false
        );
    }
}
