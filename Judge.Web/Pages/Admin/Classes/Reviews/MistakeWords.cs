using Judge.App.Reviews;
using Judge.Core.Text;

namespace Judge.Web.Pages.Admin.Classes.Reviews;

/// <summary>The sentences around a group's example. They count only programs that were run on it.</summary>
internal static class MistakeWords
{
    private const int LongestGist = 200;

    public static string Failing(FailedRun example, int members)
    {
        var who =
            members == 1 ? "The program fails"
            : example.Failing == members ? $"{All(members)} programs fail"
            : $"{example.Failing} of the {members} programs {(example.Failing == 1 ? "is" : "are")} known to fail";
        var what =
            example.IsSample ? "this sample"
            : example.IsFound ? "this input"
            : $"the test {example.Test.Name}";
        return $"{who} {what}.";
    }

    public static string Alike(FailedRun example) =>
        example.Alike < 2 || example.Test.Verdict != Core.Verdict.WA ? ""
        : example.Alike == example.Failing ? "They print the same output."
        : $"{example.Alike} of them print the output below.";

    /// <summary>The mistake in one line, as far as it is known.</summary>
    public static string Gist(SharedMistake mistake) =>
        mistake.Group.Crash
        ?? (
            mistake.Example is { Test.Message: { Length: > 0 } reason } ? reason.Head(LongestGist)
            : mistake.Fruitless is null ? ""
            : "No small input was found."
        );

    public static string WhyNoFind(MistakesView view, SharedMistake mistake)
    {
        var search = mistake.Fruitless
            ?? (
                view.IsSearching ? "Looking for a small input."
                : view.Obstacle is null ? "The limit of searches for this problem is reached. A submission's page has its own."
                : ""
            );
        var tests = mistake.Example is null ? "The tests that show this mistake are hidden." : "";
        return $"{search} {tests}".Trim();
    }

    private static string All(int count) => count == 2 ? "Both" : $"All {count}";
}
