using Judge.Core.Problems;

namespace Judge.Core.Mistakes;

/// <summary>Submissions that fail alike. What it says of them is true of every one.</summary>
public sealed class MistakeGroup
{
    private const int MostNamed = 4;

    internal MistakeGroup(IReadOnlyList<Failure> members, int family)
    {
        (Members, Family) = (members, family);
        var outcomes = Common(failure => failure.Outcomes);
        var wrong = outcomes.FindAll(outcome => outcome.IsWrong);
        Verdict = wrong.FirstOrDefault()?.Verdict ?? Verdict.TLE;
        List<string> facts =
        [
            .. wrong.GroupBy(outcome => outcome.Verdict).Select(same => $"{same.Key.InWords()} {Where([.. same])}"),
            .. Slowness(outcomes),
        ];
        Headline = facts.FirstOrDefault() ?? "Not accepted";
        Details = [.. facts.Skip(1).Concat(Passes(outcomes)).Select(fact => $"{fact}.")];
    }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Failure> Members { get; }

    /// <summary>Groups with the same number fail the same tests, and only small inputs tell them apart.</summary>
    public int Family { get; }

    public Verdict Verdict { get; }

    /// <summary>Such as "Wrong answer on tests 3 and 7".</summary>
    public string Headline { get; }

    /// <summary>Sentences on what else they all fail, and on what they all pass.</summary>
    public IReadOnlyList<string> Details { get; }

    /// <inheritdoc cref="Failure.Crash"/>
    public string? Crash => Members[0].Crash;

    private static string Where(List<Outcome> outcomes)
    {
        var subtasks = outcomes.Where(outcome => outcome.Test is null).Select(outcome => outcome.Subtask);
        var tests = outcomes.Select(outcome => outcome.Test).OfType<string>();
        return $"on {string.Join(", and on ", Tests(tests).Concat(Subtasks(subtasks)))}";
    }

    private static IEnumerable<string> Tests(IEnumerable<string> names) => Named("test", names);

    private static IEnumerable<string> Subtasks(IEnumerable<string> names)
    {
        var isSamples = names.ToLookup(name => name == Group.SamplesName);
        string[] parts = [.. isSamples[true].Take(1).Select(_ => "the samples"), .. Named("subtask", isSamples[false])];
        return parts.Length == 0 ? [] : [string.Join(" and ", parts)];
    }

    private static IEnumerable<string> Named(string noun, IEnumerable<string> names) =>
        names.Distinct().ToArray() switch
        {
            [] => [],
            [var only] => [$"{noun} {only}"],
            { Length: > MostNamed } many =>
            [
                $"{noun}s {string.Join(", ", many[..(MostNamed - 1)])} and {many.Length - MostNamed + 1} more",
            ],
            [.. var others, var last] => [$"{noun}s {string.Join(", ", others)} and {last}"],
        };

    private IEnumerable<string> Slowness(List<Outcome> common)
    {
        var subtasks = Common(failure =>
            failure.Outcomes.Where(outcome => outcome.Verdict == Verdict.TLE).Select(outcome => outcome.Subtask)
        );
        var tests = common.FindAll(outcome => outcome.Verdict == Verdict.TLE);
        return subtasks.Count == 0 ? []
            : subtasks.Count == 1 && tests.Count > 0 ? [$"Too slow {Where(tests)}"]
            : Subtasks(subtasks).Select(where => $"Too slow on {where}");
    }

    private IEnumerable<string> Passes(List<Outcome> common)
    {
        var subtasks = Common(failure => failure.Passed);
        var isPassed = common.ToLookup(outcome => outcome.Verdict == Verdict.AC && !subtasks.Contains(outcome.Subtask));
        var tests = isPassed[true]
            .Select(outcome => outcome.Test)
            .Except(isPassed[false].Select(outcome => outcome.Test))
            .OfType<string>();
        string[] parts = [.. Subtasks(subtasks), .. Tests(tests)];
        return parts.Length == 0
            ? []
            : [$"{(Members.Count == 1 ? "Passes" : "All pass")} {string.Join(", and ", parts)}"];
    }

    private List<T> Common<T>(Func<Failure, IEnumerable<T>> select) =>
        Members
            .Skip(1)
            .Aggregate(select(Members[0]).Distinct().ToList(), (common, next) => [.. common.Intersect(select(next))]);
}
