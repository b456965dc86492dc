using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Puts tests into the groups whose constraints they meet, which only the validators can tell.</summary>
public static class GroupSorting
{
    /// <summary>Whether a validator names an input's groups, or takes arguments for them.</summary>
    public static bool ValidatorKnowsGroups(this ProblemDefinition problem) =>
        problem.Groups.Count > 1
        && (
            problem.BuiltIn is not null
            || problem.SortsNewTests()
            || (problem.Validators.Count > 0 && problem.Groups.Any(group => group.ValidatorArguments.Count > 0))
        );

    /// <summary>With a validator of the kit, a new test finds its groups unless its author chooses them.</summary>
    public static bool SortsNewTests(this ProblemDefinition problem) =>
        problem.Groups.Count > 1 && problem.Validators.Any(validator => validator.Program.IsKitClass);

    /// <summary>Whether a worker must still list a generator's tests, or sort some tests.</summary>
    public static bool NeedsArranging(this ProblemDefinition problem) =>
        problem.UnlistedGenerators is not null || problem.Tests.Any(test => test.AwaitsGroups);

    /// <summary>Has a worker sort all hidden tests again.</summary>
    public static ProblemDefinition SortIntoGroups(this ProblemDefinition problem) =>
        problem.ValidatorKnowsGroups()
            ? problem.AwaitGroups(_ => true)
            : throw new BadInputException("No validator knows the groups, so choose their tests yourself.");

    /// <summary>Ends a test's wait for its groups.</summary>
    public static ProblemDefinition PlaceInGroups(
        this ProblemDefinition problem,
        string name,
        IReadOnlyCollection<string> groups
    ) =>
        problem
            .ChangeEach(test => test.Name == name, test => test with { AwaitsGroups = false })
            .PlaceTest(name, groups);

    /// <summary>Takes the chosen hidden tests out of their groups, until a worker has sorted them.</summary>
    public static ProblemDefinition AwaitGroups(this ProblemDefinition problem, Func<TestCase, bool> isChosen)
    {
        var names = problem.Tests.Where(test => !test.IsSample && isChosen(test)).Select(test => test.Name).ToHashSet();
        return problem.ChangeEach(test => names.Contains(test.Name), test => test with { AwaitsGroups = true }) with
        {
            Groups = problem.DeleteTests(names).Groups,
        };
    }
}
