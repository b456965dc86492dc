using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Judge.Web.Components;

namespace Judge.Web.Pages.Contests;

/// <summary>A contest's settings, as its pages tell them.</summary>
internal static class RuleWords
{
    public static string Name(this ContestRules rules) =>
        rules == ContestRules.Challenge ? "Challenge" : rules.ToString().ToUpperInvariant();

    public static string Ranking(this Contest contest) =>
        (contest.Rules, contest.Scoring) switch
        {
            (ContestRules.Icpc, _) =>
                "Most problems solved wins, then least penalty: the minute of each first accepted submission, plus "
                    + $"{Cell.PenaltyMinutes} for each rejection before it. Compile errors cost nothing.",
            (ContestRules.Ioi, IoiScoring.BestSubtasks) =>
                "On each subtask, your best score across all your submissions counts. Most points wins.",
            (ContestRules.Ioi, IoiScoring.BestSubmission) =>
                "On each problem, your best submission counts. Most points wins.",
            (ContestRules.Ioi, _) => "On each problem, your last submission that compiles counts. Most points wins.",
            _ => "On each problem, your best raw value earns points relative to the best of all participants. "
                + "Most points wins.",
        };

    /// <summary>Null when the problem's results are final at once.</summary>
    public static string? Provisional(this ContestTerms terms)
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
