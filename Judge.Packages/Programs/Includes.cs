using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Packages.Reading;

namespace Judge.Packages.Programs;

/// <summary>
/// Gathers a C or C++ source with just the files of the package that it includes, directly or not. They are put in one
/// folder, and the #include lines are changed to match, so the program needs no include path.
/// </summary>
internal sealed partial class Includes(ImportContext context)
{
    private readonly Dictionary<string, string?> texts = [];

    /// <summary>Searched in order, after the folder of the file that includes.</summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    /// <summary>The texts of files that the package's own tools would write, by path.</summary>
    public Dictionary<string, string> Made { get; init; } = [];

    /// <summary>The names of the files that a source includes, without their folders.</summary>
    public static IEnumerable<string> NamesIn(string source) =>
        Include().Matches(source).Select(include => Path.GetFileName(include.Groups["path"].Value));

    public static bool NeedsTestlib(string source) => NamesIn(source).Contains("testlib.h");

    /// <summary>The package's testlib.h, if one of these sources includes it.</summary>
    /// <param name="folder">Where the error tells the user to put it, if the site has none either.</param>
    public static List<string> TestlibFor(ImportContext context, IReadOnlyList<string> sources, string folder) =>
        sources.FirstOrDefault(path => NeedsTestlib(context.Package.TryReadText(path) ?? "")) is not { } source ? []
        : sources.Concat(context.Package.Files).FirstOrDefault(path => Path.GetFileName(path) == Testlib.FileName)
            is { } own
            ? [own]
        : context.Testlib is not null ? []
        : throw ImportContext.Refusal(
            source,
            "It includes testlib.h, which its own judge supplies and this one does not. "
                + $"Put a copy of testlib.h {folder}. {Testlib.Cure}"
        );

    /// <param name="sources">The files to compile. The first is where the program starts.</param>
    /// <returns>The sources, and then the files that they include.</returns>
    public ProgramSources Gather(params IReadOnlyList<string> sources)
    {
        HashSet<string> taken = [];
        OrderedDictionary<string, string> names = [];
        foreach (var source in sources)
        {
            names.TryAdd(source, NameFor(source, ""));
        }

        Dictionary<string, string> changed = [];
        for (var index = 0; index < names.Count; index++)
        {
            var path = names.GetAt(index).Key;
            if (TextOf(path) is { } text)
            {
                changed[path] = Include().Replace(text, include => Redirect(include, path));
            }
        }

        return new ProgramSources(sources[0], [.. names.Select(file => (file.Value, file.Key))])
        {
            Entry = names[sources[0]],
            Texts = changed,
        };

        string Redirect(Match include, string from)
        {
            if (Find(include, from) is not { } path)
            {
                return include.Value;
            }

            // A source that is included must not also be compiled by itself.
            if (!names.ContainsKey(path))
            {
                names[path] = NameFor(path, context.Languages.IsHeader(path) ? "" : ".h");
            }

            return names.Count <= Bounds.IncludedFiles
                ? $"{include.Groups["start"].Value}\"{names[path]}\""
                : throw ImportContext.Refusal(sources[0], $"It includes more than {Bounds.IncludedFiles} files.");
        }

        string NameFor(string path, string suffix)
        {
            var name = ProgramSources.SafeName(path + suffix);
            var unique = name;
            for (var number = 2; !taken.Add(unique); number++)
            {
                unique = $"{number}-{name}";
            }

            return unique;
        }
    }

    /// <summary>
    /// Null for a file that is missing, a broken link or not text. Reading the program then names it.
    /// </summary>
    private string? TextOf(string path) =>
        Made.GetValueOrDefault(path)
        ?? texts.GetValueOrDefault(path)
        ?? (texts[path] = context.Package.Has(path) ? context.Package.TryReadText(path) : null);

    /// <summary>Null for a header of the compiler's, and for one that an #if is likely to leave out.</summary>
    private string? Find(Match include, string from)
    {
        var wanted = include.Groups["path"].Value;
        return (include.Value.EndsWith('"') ? Folders.Prepend(Path.GetDirectoryName(from) ?? "") : Folders)
            .Select(folder => Dependencies.Near(folder == "" ? "" : folder + "/", wanted))
            .OfType<string>()
            .FirstOrDefault(path =>
                Made.ContainsKey(path) || context.Package.Has(path) || context.Package.BrokenLinks.Contains(path)
            );
    }

    [GeneratedRegex(
        """^(?<start>[ \t]*\#[ \t]*include[ \t]*)(?:"(?<path>[^"\n\0]{1,300})"|<(?<path>[^>\n\0]{1,300})>)""",
        RegexOptions.Multiline
    )]
    private static partial Regex Include();
}
