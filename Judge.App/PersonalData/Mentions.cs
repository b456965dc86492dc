using System.Text.RegularExpressions;

namespace Judge.App.PersonalData;

internal static class Mentions
{
    /// <summary>
    /// Replaces each of the names in any letter case, unless it is part of a longer word or user name. So "ana" is
    /// replaced in "Removed ana.", but not in "banana" or "ana.lee".
    /// </summary>
    public static string Replace(string text, IEnumerable<string> names, string replacement)
    {
        // In one pass and the longest first, so that "Ana Lee" goes whole and the replacement is never read again.
        var any = string.Join(
            '|',
            names.Where(name => name != "").OrderByDescending(name => name.Length).Select(Regex.Escape)
        );
        return any == ""
            ? text
            : Regex.Replace(
                text,
                $@"(?<![\w.~-])(?:{any})(?![\w~-]|\.+[\w-])",
                _ => replacement,
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            );
    }
}
