using Judge.Packages.Programs;

namespace Judge.Packages.Icpc;

/// <summary>The format's codes for programming languages. They are our IDs, but for Python.</summary>
internal static class LanguageCodes
{
    public static string Of(string language) => language is "python" or "pypy" ? "python3" : language;

    public static IEnumerable<string> Languages(string code) =>
        SourceLanguages.Ours.Where(language => Of(language) == code);

    /// <summary>
    /// The file where a program of several files starts, in a language that does not find it by itself.
    /// </summary>
    public static string[] Entries(string language) =>
        Of(language) switch
        {
            "python3" => ["__main__.py", "main.py"],
            "java" => ["Main.java"],
            "javascript" => ["main.js"],
            _ => [],
        };
}
