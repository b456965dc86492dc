using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Lets a worker generate, validate and answer a draft's tests a few at a time.</summary>
public static class TestBatches
{
    /// <summary>Fills in the missing inputs and answers from the completed tests of the same names.</summary>
    public static ProblemDefinition FillTests(this ProblemDefinition problem, IEnumerable<TestCase> completed)
    {
        var byName = completed.ToDictionary(test => test.Name);
        return problem.ChangeEach(
            test => byName.ContainsKey(test.Name),
            test => byName[test.Name] with { IsAnswerMade = test.IsAnswerMade || !test.HasAnswer }
        );
    }

    /// <summary>
    /// The same problem with only these tests. The time rule and the objective are left out, since they are measured
    /// over all tests.
    /// </summary>
    public static ProblemDefinition Slice(this ProblemDefinition problem, IReadOnlyList<TestCase> tests)
    {
        var names = tests.Select(test => test.Name).ToHashSet();
        var groups = problem.Groups.Select(group =>
            group with
            {
                Tests = [.. group.Tests.Where(names.Contains)],
                DependsOn = [],
            }
        );
        return problem with
        {
            Tests = tests,
            Groups = [.. groups.Where(group => group.Tests.Count > 0)],
            TimeRule = null,
            Objective = null,
        };
    }
}
