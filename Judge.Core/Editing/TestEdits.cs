using Judge.Core.Problems;
using Judge.Core.Text;

namespace Judge.Core.Editing;

/// <summary>
/// Edits of a definition's tests, as pure functions. Groups are updated too, so none lists a test that is gone.
/// </summary>
public static class TestEdits
{
    public static TestCase? FindTest(this ProblemDefinition problem, string? name) =>
        problem.Tests.FirstOrDefault(test => test.Name == name);

    /// <summary>An interactor needs no answers, so a worker gives it empty ones.</summary>
    public static bool CanMakeAnswer(this ProblemDefinition problem, TestCase test) =>
        problem.Reference is not null || problem.Interactor is not null || problem.GeneratesAnswer(test);

    public static bool GeneratesAnswer(this ProblemDefinition problem, TestCase test) =>
        test.Generation is { WritesAnswer: true } generation
        && problem.Generators.Any(generator => generator.Name == generation.Generator);

    /// <summary>The names of the tests that have no answer, and no program to make one.</summary>
    public static List<string> Unanswerable(this ProblemDefinition problem) =>
        [.. problem.Tests.Where(test => !test.HasAnswer && !problem.CanMakeAnswer(test)).Select(test => test.Name)];

    /// <summary>The number after the greatest numeric test name, with the same padding: 08 follows 07.</summary>
    public static string NextTestName(this ProblemDefinition problem) =>
        NextNumber(problem.Tests.Select(test => test.Name));

    /// <summary>
    /// The groups that a new test joins unless its author chooses others: the last one, if there is any.
    /// </summary>
    public static IReadOnlyList<string> DefaultGroups(this ProblemDefinition problem) =>
        problem.Groups is [.., var last] ? [last.Name] : [];

    /// <summary>
    /// If the problem has no groups, the test starts one of 100 points. A sample earns no points by default, as in an
    /// upload: it starts no group, and joins none if the choice is still <see cref="DefaultGroups"/>. With that choice,
    /// a validator of the kit decides the groups of any other test.
    /// </summary>
    public static ProblemDefinition AddTest(
        this ProblemDefinition problem,
        TestCase test,
        IReadOnlyCollection<string> groups
    )
    {
        test = test with { Name = FreeName(problem, test.Name) };
        var isDefault = groups.SequenceEqual(problem.DefaultGroups());
        test = isDefault && !test.IsSample && problem.SortsNewTests() ? test with { AwaitsGroups = true } : test;
        groups = isDefault && (test.IsSample || test.AwaitsGroups) ? [] : groups;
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

    /// <summary>If the input changes and the answer does not, <see cref="WithoutStaleAnswer"/> applies.</summary>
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
        test = test.Input == old.Input ? test : test with { Generation = null, Seed = null };
        if (test.Input != old.Input && test.Answer == old.Answer)
        {
            test = problem.WithoutStaleAnswer(test);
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
    ) => problem.ChangeEach(test => names.Contains(test.Name), test => test with { IsSample = isSample });

    /// <summary>Removes the tests' answers, so that a worker has the reference solution make them again.</summary>
    public static ProblemDefinition DropAnswers(this ProblemDefinition problem, IReadOnlySet<string> names) =>
        problem.Reference is null
            ? throw new BadInputException(
                "There is no reference solution to make answers. Add a solution that is expected to be accepted."
            )
            : problem.ChangeEach(test => names.Contains(test.Name), WithoutAnswer);

    /// <param name="place">The new position of the first of them, counted from 1.</param>
    public static ProblemDefinition MoveTests(this ProblemDefinition problem, IReadOnlySet<string> names, int place)
    {
        var moved = problem.Tests.ToLookup(test => names.Contains(test.Name));
        return problem with
        {
            Tests = [.. moved[false].Take(place - 1), .. moved[true], .. moved[false].Skip(place - 1)],
        };
    }

    /// <param name="steps">A negative number moves the test towards the front.</param>
    public static ProblemDefinition MoveTest(this ProblemDefinition problem, string name, int steps) =>
        problem.MoveTests(
            new HashSet<string> { name },
            1 + problem.Tests.TakeWhile(test => test.Name != name).Count() + steps
        );

    public static ProblemDefinition SortTests(this ProblemDefinition problem) =>
        problem with
        {
            Tests = [.. problem.Tests.OrderBy(test => !test.IsSample).ThenBy(test => test.Name, NaturalOrder.Instance)],
        };

    /// <summary>
    /// For a test whose input has changed. Its answer is dropped, unless an author gave it and there is no reference
    /// solution to make another.
    /// </summary>
    internal static TestCase WithoutStaleAnswer(this ProblemDefinition problem, TestCase test) =>
        test.IsAnswerMade || problem.Reference is not null ? WithoutAnswer(test) : test;

    internal static ProblemDefinition DropMadeAnswers(this ProblemDefinition problem) =>
        problem.ChangeEach(test => test.IsAnswerMade, WithoutAnswer);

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

    internal static ProblemDefinition PlaceTest(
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

    internal static ProblemDefinition ChangeEach(
        this ProblemDefinition problem,
        Func<TestCase, bool> isChosen,
        Func<TestCase, TestCase> change
    ) => problem with { Tests = [.. problem.Tests.Select(test => isChosen(test) ? change(test) : test)] };
}
