using System.Text.RegularExpressions;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>
/// Arguments as a form holds them: apart by spaces, and in double quotes where one has a space. No shell ever sees
/// them.
/// </summary>
internal static partial class CommandWords
{
    public static List<string> Split(string line) =>
        [
            .. Word()
                .Matches(line)
                .Select(word =>
                    word.Groups[1].Success
                        ? word.Groups[1].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
                        : word.Value
                ),
        ];

    public static string Join(IEnumerable<string> words) =>
        string.Join(
            ' ',
            words.Select(word =>
                word == "" || word.StartsWith('"') || word.Any(char.IsWhiteSpace)
                    ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                    : word
            )
        );

    [GeneratedRegex("\"((?:[^\"]|\"\")*)\"(?!\\S)|\\S+")]
    private static partial Regex Word();
}
