using System.Runtime.CompilerServices;
using Judge.Core.Problems;

namespace Judge.Core.Scoring;

/// <summary>
/// Puts a group's tests in the order of judging. Its cost follows the group's size. Filtering the problem's tests for
/// each group instead would take millions of steps on a problem with hundreds of groups.
/// </summary>
public sealed class TestOrder
{
    /// <summary>A definition never changes, so its order is worked out once and lives as long as it does.</summary>
    private static readonly ConditionalWeakTable<ProblemDefinition, TestOrder> Known = [];

    private readonly IReadOnlyList<TestCase> tests;
    private readonly Dictionary<string, int> places;

    private TestOrder(ProblemDefinition problem)
    {
        (tests, places) = (problem.Tests, new(problem.Tests.Count));
        for (var place = 0; place < tests.Count; place++)
        {
            places.TryAdd(tests[place].Name, place);
        }
    }

    public static TestOrder Of(ProblemDefinition problem) => Known.GetValue(problem, static one => new TestOrder(one));

    /// <summary>From 0, or -1 if the problem has no such test.</summary>
    public int PlaceOf(string test) => places.GetValueOrDefault(test, -1);

    /// <summary>Each test once. A name that the problem has no test for is left out.</summary>
    public List<TestCase> TestsOf(Group group)
    {
        var sorted = group.Tests.Select(PlaceOf).ToArray();
        Array.Sort(sorted);
        return
        [
            .. sorted
                .Where((place, at) => place >= 0 && (at == 0 || place != sorted[at - 1]))
                .Select(place => tests[place]),
        ];
    }
}
