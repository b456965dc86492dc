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

    /// <summary>Puts a test in the place of the one of its name.</summary>
    public static ProblemDefinition ReplaceTest(this ProblemDefinition problem, TestCase test) =>
        problem.ChangeEach(old => old.Name == test.Name, _ => test);

    /// <summary>
    /// Adds a test after all others, under a new name and in the groups of the test whose name it has.
    /// </summary>
    /// <param name="copy">Counts the copies of that test from 1.</param>
    public static ProblemDefinition AddCopy(this ProblemDefinition problem, TestCase test, int copy)
    {
        var name = TestCase.UniqueName($"{test.Name}-{copy + 1}", problem.Tests.Select(one => one.Name).ToHashSet());
        List<string> groups =
        [
            .. problem.Groups.Where(group => group.Tests.Contains(test.Name)).Select(group => group.Name),
        ];
        return problem.Insert([test with { Name = name }]).PlaceTest(name, groups);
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
