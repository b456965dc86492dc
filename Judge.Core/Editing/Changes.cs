using System.Text.Json;
using System.Text.Json.Nodes;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Says in sentences how two definitions differ.</summary>
public static class Changes
{
    private static readonly string[] Described =
    [
        "title",
        "statements",
        "attachments",
        "limits",
        "tests",
        "groups",
        "jurySolutions",
        "builtIn",
        "objective",
    ];

    public static IReadOnlyList<string> Between(ProblemDefinition before, ProblemDefinition after) =>
        [
            .. Setting("the title", $"'{before.Title}'", $"'{after.Title}'"),
            .. Setting("the time limit", $"{before.Limits.Time.TotalSeconds} s", $"{after.Limits.Time.TotalSeconds} s"),
            .. Setting("the memory limit", before.Limits.Memory, after.Limits.Memory),
            .. Setting("the output limit", before.Limits.Output, after.Limits.Output),
            .. Setting("the source limit", before.Limits.Source, after.Limits.Source),
            .. Setting(
                "the time limit of the jury's programs",
                $"{before.Limits.JuryTime.TotalSeconds} s",
                $"{after.Limits.JuryTime.TotalSeconds} s"
            ),
            .. Setting("the built-in validator", before.BuiltIn ?? "none", after.BuiltIn ?? "none"),
            .. Setting("the scoring", ScoringOf(before), ScoringOf(after)),
            .. OtherParts(before, after),
            .. Members("statement", before.Statements, after.Statements, statement => $"({statement.Language})"),
            .. Members("file", before.Attachments, after.Attachments, file => file.Name),
            .. Tests(before, after),
            .. Groups(before, after),
            .. Members("solution", before.JurySolutions, after.JurySolutions, solution => solution.Name),
            .. before.Reference is null
                ? []
                : Setting("the reference solution", before.Reference.Name, after.Reference?.Name ?? "none"),
        ];

    public static string InWords(this GroupRule rule) =>
        rule switch
        {
            GroupRule.Share => "Each test earns a share",
            GroupRule.Minimum => "The worst test decides",
            _ => "All or nothing",
        };

    public static string InWords(this Feedback feedback) =>
        feedback switch
        {
            Feedback.GroupOnly => "The group's result only",
            Feedback.FirstFailure => "Tests up to the first failure",
            Feedback.EveryTest => "Every test's verdict",
            _ => "Every test, with its data",
        };

    private static string ScoringOf(ProblemDefinition problem) =>
        problem.Objective is not { } objective
            ? "plain"
            : $"{objective.Label} "
                + $"({(objective.Reference is { } value ? $"the reference has {value:0.####}" : "no reference value")})";

    private static string[] Setting<T>(string what, T before, T after) =>
        Equals(before, after) ? [] : [$"Changed {what} from {before} to {after}."];

    /// <summary>Every other property, by its name, so that no change goes unsaid when the definition grows.</summary>
    private static IEnumerable<string> OtherParts(ProblemDefinition before, ProblemDefinition after)
    {
        var (old, now) = (Parts(before), Parts(after));
        return old.Select(part => part.Key)
            .Union(now.Select(part => part.Key))
            .Except(Described)
            .Where(name => !JsonNode.DeepEquals(old[name], now[name]))
            .Select(name => $"Changed the {JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ')}.");

        static JsonObject Parts(ProblemDefinition problem) =>
            JsonNode.Parse((problem with { Tests = [], Groups = [], JurySolutions = [] }).ToJson())!.AsObject();
    }

    private static IEnumerable<string> Members<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> nameOf
    ) =>
        AddedAndDeleted(noun, before.Select(nameOf), after.Select(nameOf))
            .Concat(
                Sentence(
                    "Changed the",
                    noun,
                    Kept(before, after, nameOf)
                        .Where(pair => !Same(pair.Old, pair.New))
                        .Select(pair => nameOf(pair.New))
                )
            );

    private static IEnumerable<string> Tests(ProblemDefinition before, ProblemDefinition after)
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
            .. Those("Changed the details of", (old, now) =>
                (old.Input, old.Answer, old.IsSample) == (now.Input, now.Answer, now.IsSample) && !Same(old, now)
            ),
            .. Reordered("tests", before.Tests.Select(test => test.Name), after.Tests.Select(test => test.Name)),
        ];

        string[] Those(string verb, Func<TestCase, TestCase, bool> differ) =>
            Sentence(verb, "test", kept.Where(pair => differ(pair.Old, pair.New)).Select(pair => pair.New.Name));
    }

    private static IEnumerable<string> Groups(ProblemDefinition before, ProblemDefinition after)
    {
        var (old, now) = (before.Groups.Select(group => group.Name), after.Groups.Select(group => group.Name));
        var remaining = after.Tests.Select(test => test.Name).ToHashSet();
        return
        [
            .. AddedAndDeleted("group", old, now),
            .. Kept(before.Groups, after.Groups, group => group.Name)
                .SelectMany(pair => OfGroup(pair.Old, pair.New, remaining))
                .Take(50),
            .. Reordered("groups", old, now),
        ];
    }

    private static IEnumerable<string> OfGroup(Group old, Group now, HashSet<string> remaining) =>
        [
            .. Setting($"the points of group {now.Name}", old.Points, now.Points),
            .. Setting($"the rule of group {now.Name}", $"'{old.Rule.InWords()}'", $"'{now.Rule.InWords()}'"),
            .. Setting(
                $"the feedback of group {now.Name}",
                $"'{old.Feedback.InWords()}'",
                $"'{now.Feedback.InWords()}'"
            ),
            .. Setting($"what group {now.Name} needs", Needs(old), Needs(now)),
            .. old.Constraints == now.Constraints && Same(old.ValidatorArguments, now.ValidatorArguments)
                ? Array.Empty<string>()
                : [$"Changed the constraints of group {now.Name}."],
            .. Sentence($"Group {now.Name} gained", "test", now.Tests.Except(old.Tests)),
            .. Sentence($"Group {now.Name} lost", "test", old.Tests.Except(now.Tests).Where(remaining.Contains)),
        ];

    private static string Needs(Group group) =>
        group.DependsOn.Count == 0 ? "nothing" : DefinitionRules.Some(group.DependsOn);

    private static bool Same<T>(T old, T now) =>
        Equals(old, now) || JsonSerializer.Serialize(old) == JsonSerializer.Serialize(now);

    private static List<(T Old, T New)> Kept<T>(
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> nameOf
    ) => [.. before.Join(after, nameOf, nameOf, (old, now) => (old, now))];

    private static string[] AddedAndDeleted(string noun, IEnumerable<string> before, IEnumerable<string> after) =>
        [.. Sentence("Added", noun, after.Except(before)), .. Sentence("Deleted", noun, before.Except(after))];

    private static string[] Reordered(string what, IEnumerable<string> before, IEnumerable<string> after) =>
        before.Intersect(after).SequenceEqual(after.Intersect(before)) ? [] : [$"Reordered the {what}."];

    private static string[] Sentence(string start, string noun, IEnumerable<string> names) =>
        names.ToList() is { Count: > 0 } all
            ? [$"{start} {noun}{(all.Count == 1 ? "" : "s")} {DefinitionRules.Some(all)}."]
            : [];
}
