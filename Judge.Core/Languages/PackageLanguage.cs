using Judge.Core.Text;

namespace Judge.Core.Languages;

/// <summary>
/// How a language appears in problem packages: the <c>packages</c> key of its entry in <c>languages.yaml</c>.
/// </summary>
/// <param name="Extensions">
/// The entry's own extensions, then those that only packages use. An export uses the first.
/// </param>
/// <param name="Headers">The extensions of the header files that its sources include.</param>
/// <param name="Shebang">A word in a script's <c>#!</c> line that marks the script as being in this language.</param>
/// <param name="MixesWith">The ids of other languages whose sources can be part of a program in this one.</param>
public sealed record PackageLanguage(
    string Id,
    string Name,
    IReadOnlyList<string> Extensions,
    IReadOnlyList<string> Headers,
    string? Shebang,
    IReadOnlyList<string> MixesWith,
    IcpcConventions Icpc,
    PolygonConventions Polygon,
    CmsConventions Cms
)
{
    internal static PackageLanguage Parse(string id, YamlValue entry)
    {
        var keys = entry
            .Optional(KnownLanguages.PackagesKey)
            ?.WithKeys("extensions", "headers", "shebang", "mixesWith", "icpc", "polygon", "cms");
        return new(
            id,
            entry["name"].AsText(),
            [
                .. ReadExtensions(entry["extensions"]),
                .. keys?.Optional("extensions") is { } more ? ReadExtensions(more) : [],
            ],
            keys?.Optional("headers") is { } headers ? ReadExtensions(headers) : [],
            keys?.Optional("shebang")?.AsText(),
            keys?.Optional("mixesWith")?.AsTexts() ?? [],
            IcpcConventions.Parse(id, keys?.Optional("icpc")),
            PolygonConventions.Parse(id, keys?.Optional("polygon")),
            CmsConventions.Parse(keys?.Optional("cms"))
        );
    }

    public static IReadOnlyList<string> ReadExtensions(YamlValue value) =>
        value.AsTexts() is [_, ..] extensions && extensions.All(extension => extension.StartsWith('.'))
            ? extensions
            : throw value.Error("list at least one extension, each with its dot, such as [.c].");
}
