using System.Text.Json;

namespace Judge.Core.Problems;

/// <summary>
/// Says in sentences how two definitions differ. <see cref="ProblemFields"/> chooses the wording for each field.
/// </summary>
public static class Changes
{
    private const int MostSentencesOnGroups = 50;

    public static IReadOnlyList<string> Between(ProblemDefinition before, ProblemDefinition after) =>
        [.. ProblemFields.All.SelectMany(field => field.Describe(before, after))];

    /// <summary>One sentence with both values, or none if they are equal.</summary>
    internal static string[] Setting<T>(string what, T before, T after) =>
        Equals(before, after) ? [] : [$"Changed {what} from {before} to {after}."];

    /// <summary>Compares by content, since records compare the lists in them by reference.</summary>
    internal static bool Same<T>(T old, T now) =>
        Equals(old, now) || JsonSerializer.Serialize(old) == JsonSerializer.Serialize(now);

    internal static IEnumerable<string> Scoring(ProblemDefinition before, ProblemDefinition after)
    {
        return (before.Objective, after.Objective) is ({ } old, { } now)
            ?
            [
                .. Setting("the name of the raw value", $"'{old.Label}'", $"'{now.Label}'"),
                .. Setting("the better raw value", Direction(old), Direction(now)),
                .. Setting("the points for a raw value", Points(old), Points(now)),
                .. Setting<object>("the jury's value", JuryValue(old), JuryValue(now)),
            ]
            : Setting("the scoring", Summary(before.Objective), Summary(after.Objective));

        static string Summary(Objective? objective) =>
            objective is null ? "verdicts and partial credit" : $"the raw value '{objective.Label}'";

        static object JuryValue(Objective objective) => objective.Reference ?? (object)"none";

        static string Direction(Objective objective) => objective.Better == Better.Higher ? "the higher" : "the lower";

        static string Points(Objective objective) =>
            objective.Points == ObjectivePoints.Relative ? "relative to the best" : "a part of the whole";
    }

    /// <summary>Their order matters, since the first statement is the default.</summary>
    internal static IEnumerable<string> Statements(ProblemDefinition before, ProblemDefinition after) =>
        OrderedMembers("statement", before.Statements, after.Statements, statement => $"({statement.Language})");

    internal static IEnumerable<string> Solutions(ProblemDefinition before, ProblemDefinition after) =>
        [
            .. OrderedMembers("solution", before.JurySolutions, after.JurySolutions, solution => solution.Name),
            .. before.Reference is null
                ? []
                : Setting("the reference solution", before.Reference.Name, after.Reference?.Name ?? "none"),
        ];

    /// <summary>Names the members of a list that were added, deleted or changed.</summary>
    internal static IEnumerable<string> Members<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> nameOf
    ) =>
        // A package may give two members one name, and each would then be compared with the other.
        Same(before, after)
            ? []
            : AddedAndDeleted(noun, before.Select(nameOf), after.Select(nameOf))
                .Concat(
                    Sentence(
                        "Changed the",
                        noun,
                        Kept(before, after, nameOf)
                            .Where(pair => !Same(pair.Old, pair.New))
                            .Select(pair => nameOf(pair.New))
                    )
                );

    internal static IEnumerable<string> Tests(ProblemDefinition before, ProblemDefinition after)
    {
        var kept = Kept(before.Tests, after.Tests, test => test.Name);
        return
        [
            .. AddedAndDeleted("test", before.Tests.Select(test => test.Name), after.Tests.Select(test => test.Name)),
            .. Those("Changed the input of", (old, now) => old.Input != now.Input),
            .. Those("Changed the answer of", (old, now) => old.Answer != now.Answer && now.HasAnswer),
            .. Those("Dropped the answer of", (old, now) => old.HasAnswer && !now.HasAnswer),
            .. Those("Made a sample of", (old, now) => !old.IsSample && now.IsSample),
            .. Those("Hid", (old, now) => old.IsSample && !now.IsSample),
            .. Those("Changed the program's arguments on", (old, now) => !Same(old.Arguments, now.Arguments)),
            .. Those("Changed the program's files on", (old, now) => !Same(old.Files, now.Files)),
            .. Those("Changed the details of", HaveOtherDetails),
            .. SentenceIf(
                before.Tests.Any(test => test.Seed is not null) && after.Tests.All(test => test.Seed is null),
                "The tests no longer come from secret seeds."
            ),
            .. Reordered("tests", before.Tests.Select(test => test.Name), after.Tests.Select(test => test.Name)),
        ];

        string[] Those(string verb, Func<TestCase, TestCase, bool> differ) =>
            Sentence(verb, "test", kept.Where(pair => differ(pair.Old, pair.New)).Select(pair => pair.New.Name));
    }

    internal static IEnumerable<string> Groups(ProblemDefinition before, ProblemDefinition after)
    {
        var (old, now) = (before.Groups.Select(group => group.Name), after.Groups.Select(group => group.Name));
        var remaining = after.Tests.Select(test => test.Name).ToHashSet();
        var details = Kept(before.Groups, after.Groups, group => group.Name)
            .SelectMany(pair => OfGroup(pair.Old, pair.New, remaining))
            .ToList();
        var untold = details.Count - MostSentencesOnGroups;
        return
        [
            .. AddedAndDeleted("group", old, now),
            .. details.Take(MostSentencesOnGroups),
            .. SentenceIf(untold > 0, $"Made {Format.Count(untold, "more change")} to groups."),
            .. Reordered("groups", old, now),
        ];
    }

    /// <summary>Whether two tests differ in something that has no sentence of its own.</summary>
    private static bool HaveOtherDetails(TestCase old, TestCase now) =>
        !Same(
            old with
            {
                Input = now.Input,
                Answer = now.Answer,
                IsSample = now.IsSample,
                Arguments = now.Arguments,
                Files = now.Files,
                Generation = old.Input == now.Input ? old.Generation : now.Generation,
                Seed = old.Input == now.Input ? old.Seed : now.Seed,
                IsAnswerMade = old.Answer == now.Answer ? old.IsAnswerMade : now.IsAnswerMade,
            },
            now
        );

    private static IEnumerable<string> OrderedMembers<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> nameOf
    ) =>
        Members(noun, before, after, nameOf).Concat(Reordered($"{noun}s", before.Select(nameOf), after.Select(nameOf)));

    private static IEnumerable<string> OfGroup(Group old, Group now, HashSet<string> remaining) =>
        [
            .. Setting($"the points of group {now.Name}", old.Points, now.Points),
            .. Setting($"the rule of group {now.Name}", $"'{old.Rule.InWords()}'", $"'{now.Rule.InWords()}'"),
            .. Setting($"the threshold of group {now.Name}", Threshold(old), Threshold(now)),
            .. Setting(
                $"the feedback of group {now.Name}",
                $"'{old.Feedback.InWords()}'",
                $"'{now.Feedback.InWords()}'"
            ),
            .. SentenceIf(
                !old.DependsOn.ToHashSet().SetEquals(now.DependsOn),
                $"Changed what group {now.Name} needs from {Needs(old)} to {Needs(now)}."
            ),
            .. Setting($"the folder of group {now.Name}", old.Folder ?? "none", now.Folder ?? "none"),
            .. SentenceIf(old.Constraints != now.Constraints, $"Changed the constraints of group {now.Name}."),
            .. SentenceIf(
                !Same(old.ValidatorArguments, now.ValidatorArguments),
                $"Changed the validators' arguments for group {now.Name}."
            ),
            .. Sentence($"Group {now.Name} gained", "test", now.Tests.Except(old.Tests)),
            .. Sentence($"Group {now.Name} lost", "test", old.Tests.Except(now.Tests).Where(remaining.Contains)),
        ];

    private static object Threshold(Group group) => group.Threshold ?? (object)"none";

    private static string Needs(Group group) =>
        group.DependsOn.Count == 0 ? "nothing" : DefinitionRules.Some(group.DependsOn);

    /// <summary>The members that are in both lists under the same name.</summary>
    private static List<(T Old, T New)> Kept<T>(
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> nameOf
    ) => [.. before.Join(after, nameOf, nameOf, (old, now) => (old, now))];

    private static string[] AddedAndDeleted(string noun, IEnumerable<string> before, IEnumerable<string> after) =>
        [.. Sentence("Added", noun, after.Except(before)), .. Sentence("Deleted", noun, before.Except(after))];

    private static string[] Reordered(string what, IEnumerable<string> before, IEnumerable<string> after) =>
        before.Intersect(after).SequenceEqual(after.Intersect(before)) ? [] : [$"Reordered the {what}."];

    private static string[] SentenceIf(bool holds, string sentence) => holds ? [sentence] : [];

    private static string[] Sentence(string start, string noun, IEnumerable<string> names) =>
        names.ToList() is { Count: > 0 } all
            ? [$"{start} {noun}{(all.Count == 1 ? "" : "s")} {DefinitionRules.Some(all)}."]
            : [];
}
