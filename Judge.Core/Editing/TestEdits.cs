using Judge.Core.Problems;
using Judge.Core.Text;

namespace Judge.Core.Editing;

/// <summary>
/// Edits of a definition's tests, as pure functions. The groups follow: none is left naming a test that is gone.
/// </summary>
public static class TestEdits
{
    public static TestCase? FindTest(this ProblemDefinition problem, string? name) =>
        problem.Tests.FirstOrDefault(test => test.Name == name);

    /// <summary>An interactor needs no answers, so a worker gives it empty ones.</summary>
    public static bool CanMakeAnswers(this ProblemDefinition problem) =>
        problem.Reference is not null || problem.Interactor is not null;

    /// <summary>The number after the greatest that a test is named by, as wide as that one.</summary>
    public static string NextTestName(this ProblemDefinition problem) =>
        NextNumber(problem.Tests.Select(test => test.Name));

    /// <summary>The first test of a problem with no groups starts one, of 100 points.</summary>
    public static ProblemDefinition AddTest(
        this ProblemDefinition problem,
        TestCase test,
        IReadOnlyCollection<string> groups
    )
    {
        test = test with { Name = FreeName(problem, test.Name) };
        var added = problem.Insert([test]);
        return problem.Groups.Count == 0 && !test.IsSample
            ? added with
            {
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 100,
                        Rule = GroupRule.Share,
                        Feedback = Feedback.EveryTest,
                        Tests = [test.Name],
                    },
                ],
            }
            : added.PlaceTest(test.Name, groups);
    }

    /// <summary>
    /// An answer that stays while its input changes is stale. It is dropped, unless it was given and no solution could
    /// make another.
    /// </summary>
    public static ProblemDefinition ChangeTest(
        this ProblemDefinition problem,
        string name,
        Func<TestCase, TestCase> change,
        IReadOnlyCollection<string> groups
    )
    {
        var old = problem.FindTest(name) ?? throw new BadInputException($"There is no test '{name}' any more.");
        var test = change(old);
        test = test with
        {
            Name = test.Name == name ? name : FreeName(problem, test.Name),
            IsAnswerMade = old.IsAnswerMade && test.Answer == old.Answer,
        };
        test = test.Input == old.Input ? test : test with { Generation = null };
        if (test.Input != old.Input && test.Answer == old.Answer && (old.IsAnswerMade || problem.Reference is not null))
        {
            test = WithoutAnswer(test);
        }

        var changed = problem with
        {
            Tests = [.. problem.Tests.Select(other => other.Name == name ? test : other)],
            Groups =
            [
                .. problem.Groups.Select(group =>
                    group with
                    {
                        Tests = [.. group.Tests.Select(member => member == name ? test.Name : member)],
                    }
                ),
            ],
        };
        return changed.PlaceTest(test.Name, groups);
    }

    public static ProblemDefinition DeleteTests(this ProblemDefinition problem, IReadOnlySet<string> names) =>
        problem with
        {
            Tests = [.. problem.Tests.Where(test => !names.Contains(test.Name))],
            Groups =
            [
                .. problem.Groups.Select(group =>
                    group with
                    {
                        Tests = [.. group.Tests.Where(test => !names.Contains(test))],
                    }
                ),
            ],
        };

    public static ProblemDefinition MarkSamples(
        this ProblemDefinition problem,
        IReadOnlySet<string> names,
        bool isSample
    ) => problem.Each(test => names.Contains(test.Name), test => test with { IsSample = isSample });

    /// <summary>So that the reference solution makes them afresh.</summary>
    public static ProblemDefinition DropAnswers(this ProblemDefinition problem, IReadOnlySet<string> names) =>
        problem.Reference is null
            ? throw new BadInputException(
                "There is no reference solution to make answers. Add a solution that is expected to be accepted."
            )
            : problem.Each(test => names.Contains(test.Name), WithoutAnswer);

    /// <summary>Takes the inputs and answers that it lacks from completed tests of the same names.</summary>
    public static ProblemDefinition FillTests(this ProblemDefinition problem, IEnumerable<TestCase> completed)
    {
        var byName = completed.ToDictionary(test => test.Name);
        return problem.Each(
            test => byName.ContainsKey(test.Name),
            test => byName[test.Name] with { IsAnswerMade = test.IsAnswerMade || !test.HasAnswer }
        );
    }

    /// <summary>
    /// The same problem with only these tests, and with nothing that is measured over all of them: for work that goes
    /// through them a few at a time.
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

    /// <param name="place">Where the first of them is to stand, from 1.</param>
    public static ProblemDefinition MoveTests(this ProblemDefinition problem, IReadOnlySet<string> names, int place)
    {
        var moved = problem.Tests.ToLookup(test => names.Contains(test.Name));
        return problem with
        {
            Tests = [.. moved[false].Take(place - 1), .. moved[true], .. moved[false].Skip(place - 1)],
        };
    }

    public static ProblemDefinition SortTests(this ProblemDefinition problem) =>
        problem with
        {
            Tests = [.. problem.Tests.OrderBy(test => !test.IsSample).ThenBy(test => test.Name, NaturalOrder.Instance)],
        };

    internal static ProblemDefinition DropMadeAnswers(this ProblemDefinition problem) =>
        problem.Each(test => test.IsAnswerMade, WithoutAnswer);

    /// <summary>Samples go after the samples at the front, and other tests to the end.</summary>
    internal static ProblemDefinition Insert(this ProblemDefinition problem, IReadOnlyList<TestCase> tests)
    {
        var front = problem.Tests.TakeWhile(test => test.IsSample).Count();
        return problem with
        {
            Tests =
            [
                .. problem.Tests.Take(front),
                .. tests.Where(test => test.IsSample),
                .. problem.Tests.Skip(front),
                .. tests.Where(test => !test.IsSample),
            ],
        };
    }

    internal static string NextNumber(IEnumerable<string> names) =>
        names.Where(name => name.Length is > 0 and < 10 && name.All(char.IsAsciiDigit)).MaxBy(int.Parse) is { } last
            ? $"{int.Parse(last) + 1}".PadLeft(last.Length, '0')
            : "1";

    internal static string CleanName(string name) => TestCase.UniqueName(name.Trim(), new HashSet<string>());

    private static TestCase WithoutAnswer(TestCase test) => test with { Answer = "", IsAnswerMade = false };

    private static string FreeName(ProblemDefinition problem, string wanted)
    {
        var name = string.IsNullOrWhiteSpace(wanted) ? problem.NextTestName() : CleanName(wanted);
        return problem.FindTest(name) is null
            ? name
            : throw new BadInputException($"There is a test named '{name}' already. Choose another name.");
    }

    private static ProblemDefinition PlaceTest(
        this ProblemDefinition problem,
        string test,
        IReadOnlyCollection<string> groups
    ) =>
        problem with
        {
            Groups =
            [
                .. problem.Groups.Select(group =>
                    group with
                    {
                        Tests =
                        [
                            .. groups.Contains(group.Name) ? group.Tests.Union([test]) : group.Tests.Except([test]),
                        ],
                    }
                ),
            ],
        };

    private static ProblemDefinition Each(
        this ProblemDefinition problem,
        Func<TestCase, bool> isMeant,
        Func<TestCase, TestCase> change
    ) => problem with { Tests = [.. problem.Tests.Select(test => isMeant(test) ? change(test) : test)] };
}
