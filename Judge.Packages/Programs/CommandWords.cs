using System.Text.RegularExpressions;
using Judge.Packages.Reading;

namespace Judge.Packages.Programs;

/// <summary>Splits a generator's command line. No shell ever runs it.</summary>
internal static partial class CommandWords
{
    public static List<string> Of(string line, string subject) =>
        [
            .. Word()
                .Matches(line)
                .Select(word =>
                    word.Value is "|" or "<" or ">" or "&&" or ";" || word.Value.Contains('\0')
                        ? throw ImportContext.Refusal(
                            subject,
                            $"Its command '{line}' needs a shell. Put the generated input in the package."
                        )
                        : word.Value.Replace("\"", "")
                ),
        ];

    [GeneratedRegex("""(?:"[^"]*"|\S)+""")]
    private static partial Regex Word();
}
