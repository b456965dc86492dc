using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Judge.Core.Languages;

namespace Judge.Packages.Reading;

/// <summary>Tells the language of a source file in a package, from the entries of <c>languages.yaml</c>.</summary>
public sealed partial class SourceLanguages(KnownLanguages known)
{
    private const int LongestShebang = 100;

    /// <summary>Languages that the report can name although they have no entry. An entry takes precedence.</summary>
    private static readonly (string Name, string[] Extensions)[] Unsupported =
    [
        ("Scala", [".scala"]),
        ("Lisp", [".lisp", ".cl"]),
        ("Prolog or Perl", [".pl"]),
        ("R", [".r"]),
        ("D", [".d"]),
        ("F#", [".fs"]),
        ("Lua", [".lua"]),
        ("Swift", [".swift"]),
        ("TypeScript", [".ts"]),
        ("Julia", [".jl"]),
        ("Zig", [".zig"]),
        ("shell script", [".sh"]),
        ("Checktestdata", [".ctd"]),
        ("VIVA", [".viva"]),
    ];

    private readonly ILookup<string, PackageLanguage> byExtension = known
        .InPackages.SelectMany(language => language.Extensions, (language, extension) => (language, extension))
        .ToLookup(pair => pair.extension, pair => pair.language);

    /// <summary>
    /// The languages that have an entry, whether or not this host has their toolchains. Versions such as <c>cpp17</c>
    /// are left out, since what is said of their language holds for them too.
    /// </summary>
    public IReadOnlyList<PackageLanguage> All { get; } =
    [.. known.InPackages.Where(language => LanguageVersions.BaseOf(language.Id) == language.Id)];

    /// <summary><see cref="All"/> and their versions.</summary>
    public IReadOnlyList<PackageLanguage> WithVersions { get; } = known.InPackages;

    /// <summary>What <see cref="Of"/> gives for Python 2, which has the same extension as Python 3.</summary>
    public string Python2 => Of(".py2")!;

    /// <summary>Whether a source has a main function, or whatever else starts a program in its language.</summary>
    public static bool HasMain(string text) => MainFunction().IsMatch(text);

    /// <summary>
    /// Makes Free Pascal compile a Delphi source as Delphi does, where Integer has 32 bits and a string may be long. A
    /// source that chooses its own mode stays as it is, and so do the line numbers.
    /// </summary>
    public static string InDelphiMode(string text) =>
        text.Contains("{$mode ", StringComparison.OrdinalIgnoreCase) ? text : "{$mode delphi}" + text;

    public PackageLanguage? Find(string? id) => WithVersions.FirstOrDefault(language => language.Id == id);

    /// <inheritdoc cref="KnownLanguages.OrBase"/>
    public string OrBase(string id) => known.OrBase(id);

    /// <summary>
    /// The id of the language that a Polygon source's <c>type</c> states. Null where its name decides.
    /// </summary>
    public string? OfPolygonType(string? type) =>
        WithVersions
            .FirstOrDefault(language =>
                language.Polygon.Types.Any(pattern =>
                    FileSystemName.MatchesSimpleExpression(pattern, type, ignoreCase: false)
                )
            )
            ?.Id;

    /// <summary>The language that a file's name indicates, if it has an entry.</summary>
    public PackageLanguage? ForFile(string path) => byExtension[ExtensionOf(path)].FirstOrDefault();

    /// <summary>The language that a script's <c>#!</c> line indicates, if it has an entry.</summary>
    public PackageLanguage? ForScript(string text) => All.FirstOrDefault(language => HasShebangOf(language, text));

    /// <summary>
    /// The id of a source's language, or the name of a language that has no entry. Null for a header, and for any other
    /// file that is not a source.
    /// </summary>
    /// <param name="text">Decides between languages that share an extension.</param>
    public string? Of(string path, string text = "")
    {
        var extension = ExtensionOf(path);
        var candidates = byExtension[extension];
        if (candidates.FirstOrDefault() is not { } usual)
        {
            return Array.Find(Unsupported, language => language.Extensions.Contains(extension)).Name;
        }

        return usual.Extensions[0] == ".py" && PythonVersion.IsTwo(text)
            ? Python2
            : (candidates.Skip(1).FirstOrDefault(language => HasShebangOf(language, text)) ?? usual).Id;
    }

    /// <summary>Whether a file's name marks it as a source in the language with this id.</summary>
    public bool IsIn(string path, string? id) => byExtension[ExtensionOf(path)].Any(language => language.Id == id);

    public bool IsHeader(string path) => All.Any(language => IsHeaderOf(language, path));

    public static bool IsHeaderOf(PackageLanguage language, string path) =>
        language.Headers.Contains(Path.GetExtension(path));

    /// <summary>The language of a program whose sources are in these languages. Null if they cannot be mixed.</summary>
    public string? OfMixed(List<string> found)
    {
        if (found is [var only])
        {
            return only;
        }

        List<PackageLanguage> supported = [.. found.Select(Find).OfType<PackageLanguage>()];
        return supported is [var one]
            ? one.Id
            : supported
                .Find(language =>
                    supported.TrueForAll(other => other.Id == language.Id || language.MixesWith.Contains(other.Id))
                )
                ?.Id;
    }

    private static bool HasShebangOf(PackageLanguage language, string text) =>
        language.Shebang is { } word
        && text.StartsWith("#!", StringComparison.Ordinal)
        && text[2..Math.Min(text.Length, 2 + LongestShebang + word.Length)]
            .Split('\n')[0]
            .Contains(word, StringComparison.Ordinal);

    /// <summary>Case is ignored unless a language lists this very spelling, as C++ does with ".C".</summary>
    private string ExtensionOf(string path) =>
        Path.GetExtension(path) is var given && byExtension.Contains(given) ? given : given.ToLowerInvariant();

    [GeneratedRegex(@"\b[mM]ain\s*\(|__name__\s*==|^program\s", RegexOptions.Multiline)]
    private static partial Regex MainFunction();
}
