using System.Globalization;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Packages.Folders;

/// <summary>
/// The comment at the top of a jury solution that declares its result, as in <c>// Expected: WA 40</c>.
/// </summary>
public static partial class DeclaredResult
{
    /// <summary>Null if the source has no such comment.</summary>
    /// <exception cref="BadInputException">The comment is malformed.</exception>
    public static Expectation? Of(string source, string name) =>
        Comment().Match(source) is not { Success: true, Groups: var comment } ? null
        : Result().Match(comment[1].Value) is { Success: true, Groups: var parts }
            ? new Expectation(
                Enum.Parse<Verdict>(parts[1].Value),
                parts[2].Success ? double.Parse(parts[2].Value, CultureInfo.InvariantCulture) : null
            )
        : throw Missing(name);

    public static BadInputException Missing(string name) =>
        new($"{name}, line 1: a jury solution starts by declaring its verdict and score, as in '// Expected: WA 40'.");

    [GeneratedRegex(@"\A(?:#![^\n]*\n|<\?php\s*)?[ \t]*(?://|#|--|/\*|\(\*|\{)[ \t]*Expected:([^\n]*)")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"\A *(AC|PC|WA|TLE|MLE|OLE|RTE|CE)(?: +([0-9]{1,9}(?:\.[0-9]{1,9})?))?[ \t]*(?:\*/|\*\)|\})?\s*\z"
    )]
    private static partial Regex Result();
}
