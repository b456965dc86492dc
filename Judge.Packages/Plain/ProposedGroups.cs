using System.Text.RegularExpressions;
using Judge.Core.Problems;
using Group = Judge.Core.Problems.Group;

namespace Judge.Packages.Plain;

/// <summary>Finds the subtasks that an upload's folders or names show, and shares 100 points among them.</summary>
internal static partial class ProposedGroups
{
    private const int Total = 100;

    /// <summary>
    /// The number of the subtask that all these tests are in, if their folder or their names give one.
    /// </summary>
    /// <param name="outside">The upload's name and the folders that wrap it, which the tests' paths leave out.</param>
    public static string? OnlySubtask(IEnumerable<TestFileName> inputs, string outside)
    {
        var numbers = inputs.Select(input =>
            NamedSubtask().Matches($"{outside.ToLowerInvariant()}/{input.Folder}/{input.Stem}") is [.., var innermost]
                ? innermost.Groups[1].Value
                : null
        );
        return numbers.Distinct().ToList() is [var only] ? only : null;
    }

    /// <param name="onlySubtask">The name for the group, if the tests make just one.</param>
    public static List<Group> For(List<(TestFileName Input, TestCase Test)> tests, string? onlySubtask)
    {
        var split = Split(tests, input => input.Folder)
            ?? Split(
                tests,
                input =>
                    GroupInName().Match(input.Stem) is { Success: true } match
                        ? match.Groups["group"].Value
                        : input.Stem,
                needsSharing: true
            );
        if (split is null)
        {
            return
            [
                new Group
                {
                    Name = onlySubtask ?? "1",
                    Points = Total,
                    Rule = GroupRule.Share,
                    Feedback = Feedback.EveryTest,
                    Tests = [.. tests.Select(test => test.Test.Name)],
                },
            ];
        }

        // Each group gets whole points if there are enough. The remainder goes to the last groups, which are usually
        // the hardest.
        HashSet<string> taken = [Group.SamplesName];
        return
        [
            .. split.Select(
                (part, index) =>
                    new Group
                    {
                        Name = TestCase.UniqueName(
                            NumberedGroup().Match(part.Key) is { Success: true } match
                                ? match.Groups[1].Value
                                : part.Key,
                            taken
                        ),
                        Points =
                            split.Count > Total
                                ? (double)Total / split.Count
                                : (Total / split.Count) + (index >= split.Count - (Total % split.Count) ? 1 : 0),
                        Tests = [.. part],
                    }
            ),
        ];
    }

    /// <param name="needsSharing">Whether the split counts only if some group has more than one test.</param>
    private static List<IGrouping<string, string>>? Split(
        List<(TestFileName Input, TestCase Test)> tests,
        Func<TestFileName, string> groupOf,
        bool needsSharing = false
    )
    {
        var parts = tests.GroupBy(test => groupOf(test.Input), test => test.Test.Name).ToList();

        // A folder for each test, as in 01/input.txt, is a way of naming tests and not of grouping them.
        var oneEach = parts.Count == tests.Count && (needsSharing || tests.TrueForAll(test => test.Input.Stem == ""));
        return parts.Count > 1 && !oneEach ? parts : null;
    }

    // "task.3b", "sub2_07", "1-12": a number for the group, then a letter or a second number for the test.
    [GeneratedRegex("^(?<group>.*[0-9])(?:[a-z]{1,2}|[._ -]+[a-z]*[._ -]?[0-9]+)$")]
    private static partial Regex GroupInName();

    [GeneratedRegex("^(?:.*[./_-])?(?:subtask|sub|st|s|group|grp|g|batch)?[ _-]?0*([0-9]+)$")]
    private static partial Regex NumberedGroup();

    // With no second group beside it, a number needs the word to be a subtask's: "week4" and "2024" are none.
    [GeneratedRegex(
        "(?<![a-z0-9])(?:subtask|sub|group|grp|batch)[ _-]?0*([0-9]+)(?=/|[._ -]+[a-z]*[0-9]+$|[a-z]{1,2}$)"
    )]
    private static partial Regex NamedSubtask();
}
