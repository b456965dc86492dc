using System.Text;
using System.Text.RegularExpressions;
using Judge.Core;

namespace Judge.App.ContestApi;

/// <summary>
/// The specification allows an ID 36 letters, digits and a few signs. A name that fits is its own ID. Any other is cut
/// short and gets an underscore and a hash, so it cannot be taken for a slug, which has no underscore.
/// </summary>
internal static partial class ApiIds
{
    public const string FirstToSolve = "first-to-solve-";

    private const int Longest = 36,
        HashDigits = 8;

    public static string Of(string name) => Fit(name, Longest);

    /// <summary>It leaves room for the prefix of the problem's award.</summary>
    public static string OfProblem(string slug) => Fit(slug, Longest - FirstToSolve.Length);

    private static string Fit(string name, int longest)
    {
        if (name.Length <= longest && Allowed().IsMatch(name))
        {
            return name;
        }

        var stem = name.TakeWhile((sign, at) => char.IsAsciiLetterOrDigit(sign) || (sign == '-' && at > 0));
        var hash = ContentHash.Of(Encoding.UTF8.GetBytes(name))[..HashDigits];
        return $"{string.Concat(stem.Take(longest - HashDigits - 1))}_{hash}";
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_.-]*(?<!\.)\z")]
    private static partial Regex Allowed();
}
