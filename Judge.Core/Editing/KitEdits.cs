using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>A test as a generator of the kit lists it.</summary>
/// <param name="OnlyGroup">Null for a test that joins every group whose constraints it meets.</param>
public sealed record ListedTest(string Purpose, string? OnlyGroup);

/// <summary>Edits that follow from a problem's programs of the C# kit, as pure functions.</summary>
public static class KitEdits
{
    /// <summary>The first arguments of a generator of the kit.</summary>
    public const string TestCommand = "test",
        SmallCommand = "small";

    /// <summary>The kit speaks the ICPC protocol, whichever a form or a package named.</summary>
    public static ProblemDefinition WithKitProtocols(this ProblemDefinition problem) =>
        problem with
        {
            Checker = problem.Checker is { Program.IsKitClass: true } checker
                ? checker with
                {
                    Protocol = Protocol.Icpc,
                }
                : problem.Checker,
            Interactor = problem.Interactor is { Program.IsKitClass: true } interactor
                ? interactor with
                {
                    Protocol = Protocol.Icpc,
                }
                : problem.Interactor,
            Validators =
            [
                .. problem.Validators.Select(one =>
                    one.Program.IsKitClass ? one with { Protocol = Protocol.Icpc } : one
                ),
            ],
        };

    /// <summary>Has a worker list the generator's tests. It also makes the small inputs, unless another does.</summary>
    public static ProblemDefinition WithKitGenerator(this ProblemDefinition problem, string name) =>
        problem with
        {
            UnlistedGenerators = [.. (problem.UnlistedGenerators ?? []).Union([name])],
            SmallCases = problem.SmallCases ?? new Generation(name, [SmallCommand, SearchRules.Seed]),
        };

    /// <summary>
    /// Makes the generator's tests those that it lists. A test is known by its purpose, and keeps its name and place.
    /// </summary>
    public static ProblemDefinition WithListedTests(
        this ProblemDefinition problem,
        string generator,
        IReadOnlyList<ListedTest> listed
    )
    {
        var known = problem
            .Tests.Where(test => test.Generation is { Arguments: [TestCommand, _] } made && made.Generator == generator)
            .ToLookup(test => test.Generation!.Arguments[1], test => test.Name);
        var gone = known.ExceptBy(listed.Select(test => test.Purpose), tests => tests.Key).SelectMany(names => names);
        problem = problem.DeleteTests(gone.ToHashSet()) with
        {
            UnlistedGenerators = problem.UnlistedWithout(generator),
        };
        foreach (var (purpose, onlyGroup) in listed)
        {
            if (onlyGroup is not null && problem.Groups.All(group => group.Name != onlyGroup))
            {
                throw new BadInputException(
                    $"The test '{purpose}' is for the group '{onlyGroup}', which does not exist."
                );
            }

            if (known[purpose].FirstOrDefault() is not { } name)
            {
                name = TestEdits.NextNumber(problem.Tests.Select(test => test.Name).Append("00"));
                var test = new TestCase(name, "", "")
                {
                    Generation = new Generation(generator, [TestCommand, purpose]),
                    Note = purpose,
                };
                problem = problem.AddTest(test, problem.DefaultGroups());
            }

            // A changed generator may give a test that meets other constraints.
            problem =
                onlyGroup is not null ? problem.PlaceInGroups(name, [onlyGroup])
                : problem.SortsNewTests() ? problem.AwaitGroups(test => test.Name == name)
                : problem;
        }

        return problem;
    }

    internal static List<string>? UnlistedWithout(this ProblemDefinition problem, string? generator) =>
        problem.UnlistedGenerators?.Where(name => name != generator).ToList() is [_, ..] rest ? rest : null;
}
