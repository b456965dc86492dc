using System.Text.RegularExpressions;
using Judge.Core.Languages;

namespace Judge.Core.Problems;

/// <summary>What a problem must satisfy before it judges anyone.</summary>
public static partial class DefinitionRules
{
    public const string SlugRule =
        "A slug has 1 to 40 lower-case letters, digits and hyphens, and starts with a letter or digit.";

    public static bool IsSlug(string? text) => text is not null && SlugPattern().IsMatch(text);

    /// <summary>The errors that prevent publishing. Each names the group or test concerned.</summary>
    public static IReadOnlyList<string> Errors(ProblemDefinition problem) =>
        [.. Flaws(problem).Select(flaw => flaw.Words)];

    /// <summary>The same errors, each with the part of the problem that has it.</summary>
    public static IEnumerable<Flaw> Flaws(ProblemDefinition problem) =>
        [
            .. SettingsErrors(problem).In(ProblemPart.Settings),
            .. TimeFactors.Errors(problem.TimeFactors).In(ProblemPart.Settings),
            .. GroupErrors(problem).In(ProblemPart.Groups),
            .. ScoreTreeRules.Errors(problem).In(ProblemPart.Groups),
            .. TestErrors(problem).In(ProblemPart.Tests),
            .. JudgingRules.Flaws(problem),
        ];

    public static IReadOnlyList<string> Warnings(ProblemDefinition problem)
    {
        List<string> warnings = [];
        if (problem.Groups.Count > 0 && Math.Abs(problem.MaxScore - 100) > 1e-6)
        {
            warnings.Add($"The groups add up to {problem.MaxScore:0.##} points, not 100.");
        }

        var grouped = problem.JudgedGroups.SelectMany(group => group.Tests).ToHashSet();
        if (
            problem.Tests.Where(test => !grouped.Contains(test.Name)).Select(test => test.Name).ToList() is
            { Count: > 0 } ungrouped
        )
        {
            warnings.Add($"These tests are in no group, so they never run: {Some(ungrouped)}.");
        }

        return warnings;
    }

    public static void Require(ProblemDefinition problem)
    {
        if (Errors(problem) is { Count: > 0 } errors)
        {
            throw new BadInputException(string.Join(" ", errors));
        }
    }

    internal static IEnumerable<Flaw> In(this IEnumerable<string> errors, ProblemPart part) =>
        errors.Select(words => new Flaw(part, words));

    private static IEnumerable<string> SettingsErrors(ProblemDefinition problem)
    {
        if (string.IsNullOrWhiteSpace(problem.Title))
        {
            yield return "The problem has no title.";
        }

        if (problem.TimeRule is not null)
        {
            yield return "The time limit has not been derived from the accepted solutions yet.";
        }
    }

    private static IEnumerable<string> TestErrors(ProblemDefinition problem)
    {
        if (problem.Tests.Where(test => !test.HasInput).Select(test => test.Name).ToList() is { Count: > 0 } missing)
        {
            yield return $"These tests have no input yet: {Some(missing)}. Generate them.";
        }

        if (
            problem.Tests.Where(test => !test.HasAnswer).Select(test => test.Name).ToList() is { Count: > 0 } unanswered
        )
        {
            yield return $"These tests have no answer: {Some(unanswered)}. "
                + "Give their answers, or let the reference solution make them.";
        }

        if (problem.UnlistedGenerators is { } unlisted)
        {
            yield return $"These generators have not listed their tests yet: {Some(unlisted)}.";
        }

        if (problem.Tests.Any(test => test.AwaitsGroups))
        {
            yield return "Some tests have not been sorted into their groups yet.";
        }

        foreach (var name in Repeated(problem.Tests.Select(test => test.Name)))
        {
            yield return $"Two tests are named '{name}'.";
        }
    }

    private static IEnumerable<string> GroupErrors(ProblemDefinition problem)
    {
        if (problem.Groups.Count == 0)
        {
            yield return "The problem has no group of tests.";
        }

        if (problem.ScoreDecimals is < 0 or > Bounds.ScoreDecimals)
        {
            yield return $"A score is rounded to 0 to {Bounds.ScoreDecimals} decimals, not to {problem.ScoreDecimals}.";
        }

        if (problem is { HasThresholds: true, Objective: not null })
        {
            yield return "The checker's number is a scored problem's raw value, so its groups cannot have thresholds.";
        }

        foreach (var name in Repeated(problem.Groups.Select(group => group.Name).Append(Group.SamplesName)))
        {
            yield return name == Group.SamplesName
                ? $"The group name '{name}' is kept for the samples."
                : $"Two groups are named '{name}'.";
        }

        var tests = problem.Tests.Select(test => test.Name).ToHashSet();
        var groups = problem.Groups.DistinctBy(group => group.Name).ToDictionary(group => group.Name);
        foreach (var group in problem.Groups)
        {
            if (!double.IsFinite(group.Points) || group.Points < 0)
            {
                yield return $"Group '{group.Name}' has {group.Points} points; points cannot be negative.";
            }

            if (group.Threshold is { } threshold && !(double.IsFinite(threshold) && threshold > 0))
            {
                yield return $"Group '{group.Name}' has the threshold {threshold}; it must be more than zero.";
            }

            if (group.Tests.Count == 0)
            {
                yield return $"Group '{group.Name}' is empty. Give it tests, or delete it.";
            }

            foreach (var test in group.Tests.Where(test => !tests.Contains(test)))
            {
                yield return $"Group '{group.Name}' lists the test '{test}', which does not exist.";
            }

            foreach (var other in group.DependsOn.Where(other => !groups.ContainsKey(other)))
            {
                yield return $"Group '{group.Name}' depends on '{other}', which does not exist.";
            }
        }

        HashSet<string> cleared = [];
        if (
            groups
                .Keys.Select(name => FindCycle(name, [], groups, cleared))
                .FirstOrDefault(found => found is not null) is
            { } cycle
        )
        {
            yield return $"Groups depend on each other in a cycle: {string.Join(" → ", cycle.Select(name => $"'{name}'"))}.";
        }
    }

    /// <summary>A depth-first search. <paramref name="cleared"/> holds the groups that it has finished.</summary>
    private static List<string>? FindCycle(
        string name,
        List<string> path,
        Dictionary<string, Group> groups,
        HashSet<string> cleared
    )
    {
        if (path.Contains(name))
        {
            return [.. path.SkipWhile(earlier => earlier != name), name];
        }

        if (cleared.Contains(name) || !groups.TryGetValue(name, out var group))
        {
            return null;
        }

        var cycle = group
            .DependsOn.Select(other => FindCycle(other, [.. path, name], groups, cleared))
            .FirstOrDefault(found => found is not null);
        cleared.Add(name);
        return cycle;
    }

    /// <summary>A list of names, cut short for a message.</summary>
    public static string Some(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(10)) + (names.Count > 10 ? $" and {names.Count - 10} more" : "");

    internal static IEnumerable<string> Repeated(IEnumerable<string> names) =>
        names.CountBy(name => name).Where(count => count.Value > 1).Select(count => count.Key);

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex SlugPattern();
}
