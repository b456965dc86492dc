using System.Text.RegularExpressions;

namespace Judge.Packages.Programs;

/// <summary>Tells a source file's language: one of our IDs, or else the language's name, for the report.</summary>
internal static partial class SourceLanguages
{
    private const string Python2 = "Python 2";

    private static readonly (string Id, string[] Extensions)[] Judged =
    [
        ("csharp", [".cs"]),
        ("c", [".c"]),
        ("cpp", [".cpp", ".cc", ".cxx", ".c++"]),
        ("java", [".java"]),
        ("python", [".py", ".py3"]),
        ("pypy", [".py"]),
        ("javascript", [".js", ".cjs"]),
        ("rust", [".rs"]),
        ("go", [".go"]),
        ("pascal", [".pas", ".pp", ".dpr"]),
    ];

    private static readonly (string Name, string[] Extensions)[] Others =
    [
        (Python2, [".py2"]),
        ("Kotlin", [".kt"]),
        ("Haskell", [".hs"]),
        ("Ruby", [".rb"]),
        ("PHP", [".php"]),
        ("OCaml", [".ml"]),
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

    public static IReadOnlyList<string> Ours { get; } = [.. Judged.Select(language => language.Id)];

    /// <summary>Null for a header, and for whatever else is not a source.</summary>
    /// <param name="text">Tells Python 3 from Python 2, and from a script that asks for PyPy.</param>
    public static string? Of(string path, string text = "")
    {
        var extension = Path.GetExtension(path) is var given && given == ".C" ? ".cpp" : given.ToLowerInvariant();
        var language = Judged.Concat(Others).FirstOrDefault(known => known.Item2.Contains(extension)).Item1;
        return language != "python" ? language
            : AsksForPython2().IsMatch(text)
            || (PrintStatement().IsMatch(text) && !text.Contains("print(", StringComparison.Ordinal))
                ? Python2
            : AsksForPyPy().IsMatch(text) ? "pypy"
            : language;
    }

    /// <summary>The usual extension of one of <see cref="Ours"/>, with the dot.</summary>
    public static string? ExtensionOf(string language) =>
        Array.Find(Judged, known => known.Id == language).Extensions?[0];

    /// <summary>Whether a file's name marks it as a source in one of <see cref="Ours"/>.</summary>
    public static bool IsIn(string path, string language) =>
        Of(path) is { } own && ExtensionOf(own) is { } extension && extension == ExtensionOf(language);

    public static bool IsHeader(string path) => Path.GetExtension(path) is ".h" or ".hpp" or ".hh";

    /// <summary>Whether a source has the function, or the test for being the script, that starts a program.</summary>
    public static bool HasMain(string text) => MainFunction().IsMatch(text);

    [GeneratedRegex(@"\A#![^\n]{0,100}(?:python|pypy)2")]
    private static partial Regex AsksForPython2();

    [GeneratedRegex(@"\A#![^\n]{0,100}pypy")]
    private static partial Regex AsksForPyPy();

    [GeneratedRegex(@"^[ \t]*print +[\w""']", RegexOptions.Multiline)]
    private static partial Regex PrintStatement();

    [GeneratedRegex(@"\b[mM]ain\s*\(|__name__\s*==|^program\s", RegexOptions.Multiline)]
    private static partial Regex MainFunction();
}
