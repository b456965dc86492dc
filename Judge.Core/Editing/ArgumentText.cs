using System.Text.RegularExpressions;

namespace Judge.Core.Editing;

/// <summary>
/// Converts between a program's arguments and one line of text. Spaces separate the arguments, and one that has a space
/// is put in double quotes. No shell ever reads the line.
/// </summary>
public static partial class ArgumentText
{
    public static List<string> Split(string? line) =>
        [
            .. Word()
                .Matches(line ?? "")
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
