using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Contests;

internal static class ProvisionalNotice
{
    /// <summary>
    /// Tells a participant which tests count until the end. Null when the problem's results are final.
    /// </summary>
    public static string? For(ContestTerms terms)
    {
        var tests = terms.ProvisionalTests is { } count
            ? $"the first {Many(count, "test")} of each group"
            : "each test";
        var part = terms.ProvisionalCases is { } cases ? $"the first {Many(cases, "case")} of {tests}" : tests;
        return terms.IsProvisional
            ? $"Until the end, scores count only {part}. All tests are judged, and you are told of any rejection."
            : null;

        static string Many(int count, string noun) => count == 1 ? noun : Format.Count(count, noun);
    }
}
