using Judge.App.Similarity;
using Judge.Core;
using Judge.Core.Similarity;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Similarity;

internal static class SimilarityWords
{
    public const string TooShort =
        "The solutions to this problem are so short that honest ones coincide. Here, alike sources are little evidence "
        + "of copying.";

    public static string Percent(double score) => $"{SimilarPair.PercentOf(score)}%";

    public static string Of(PairState state) => state == PairState.Cleared ? "cleared" : "seen";

    public static string Order(AlikePair pair) =>
        pair.Second.At - pair.First.At is var gap && gap >= TimeSpan.FromSeconds(1)
            ? $"{pair.First.Name} submitted first, by {Length(gap)}."
            : "Both submitted within a second.";

    public static string WithoutGroups(ProblemReport report) =>
        report switch
        {
            { Authors: null } => "Its sources have not been compared yet.",
            { Authors: < 2 } => "There was nothing to compare, since fewer than two authors had submitted a source.",
            { Cleared.Count: > 0 } => "No other sources are notably alike.",
            _ => "No two sources are notably alike.",
        };

    private static string Length(TimeSpan gap) =>
        gap.TotalDays >= 2 ? Format.Count((long)gap.TotalDays, "day")
        : gap.TotalHours >= 2 ? Format.Count((long)gap.TotalHours, "hour")
        : gap.TotalMinutes >= 2 ? Format.Count((long)gap.TotalMinutes, "minute")
        : Format.Count((long)gap.TotalSeconds, "second");
}
