using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Reading;

namespace Judge.Packages.Folders;

/// <summary>Reads the samples, the tests, the generator commands and the checker's tests of a folder.</summary>
internal static class FolderTests
{
    public static ProblemDefinition Add(ImportContext context, ProblemDefinition problem, YamlValue settings)
    {
        HashSet<string> names = [];
        List<TestCase> samples =
        [
            .. Inputs(context, "samples")
                .Select(path =>
                    Read(context, path, $"sample-{Path.GetFileNameWithoutExtension(path)}", names) with
                    {
                        IsSample = true,
                        Transcript = StageIfPresent(context, path, ".interaction"),
                    }
                ),
        ];
        var files = Inputs(context, ProblemFolder.Tests)
            .ConvertAll(path =>
            {
                var group = problem.Groups.FirstOrDefault(one => path.Split('/')[1] == one.Name)?.Name;
                var name = Path.ChangeExtension(path, null)[(ProblemFolder.Tests.Length + 1)..];
                var awaits = group is null && problem.ValidatorKnowsGroups();
                return (
                    Test: Read(context, path, name, names) with
                    {
                        AwaitsGroups = awaits,
                    },
                    Group: awaits ? null : group ?? problem.Groups[^1].Name
                );
            });
        problem = problem with
        {
            Tests = [.. samples, .. files.Select(file => file.Test)],
            Groups =
            [
                .. problem.Groups.Select(group =>
                    group with
                    {
                        Tests =
                        [
                            .. ProblemSettings.SamplesIn(group, problem, samples),
                            .. files.Where(file => file.Group == group.Name).Select(file => file.Test.Name),
                        ],
                    }
                ),
            ],
            CheckerTests = LabelledOutputs.Read(context, LabelledOutputs.Folder),
        };
        foreach (var (entry, group) in settings["groups"].AsList().Zip(problem.Groups))
        {
            problem = Generate(problem, entry.Optional("generate"), group.Name);
        }

        return Generate(problem, settings.Optional("generate"), group: null);
    }

    private static ProblemDefinition Generate(ProblemDefinition problem, YamlValue? commands, string? group)
    {
        if (commands is null)
        {
            return problem;
        }

        var (lines, before) = (
            string.Join('\n', commands.AsTexts()),
            problem.Tests.Select(test => test.Name).ToHashSet()
        );
        try
        {
            problem = problem.AddGeneratedTests(lines, [group ?? problem.Groups[^1].Name]);
        }
        catch (BadInputException error)
        {
            throw commands.Error(error.Message);
        }

        var added = problem.Tests.Select(test => test.Name).Except(before).ToHashSet();
        return problem.Tests.Count > Bounds.PackageTests
                ? throw commands.Error($"a problem has at most {Bounds.PackageTests} tests.")
            : group is not null ? added.Aggregate(problem, (placed, name) => placed.PlaceInGroups(name, [group]))
            : problem.ValidatorKnowsGroups() ? problem.AwaitGroups(test => added.Contains(test.Name))
            : problem;
    }

    private static List<string> Inputs(ImportContext context, string folder) =>
        context
            .Package.Under(folder)
            .Where(path => Path.GetExtension(path) == ".in")
            .Order(NaturalOrder.Instance)
            .ToList()
            is { Count: <= Bounds.PackageTests } inputs
            ? inputs
            : throw ImportContext.Refusal(folder, $"A problem has at most {Bounds.PackageTests} tests.");

    private static TestCase Read(ImportContext context, string path, string wanted, HashSet<string> names)
    {
        var name = TestCase.UniqueName(wanted, names);
        context.Taken(path, $"Test {name}.");
        var answer = StageIfPresent(context, path, ".ans") ?? StageIfPresent(context, path, ".out");
        return new TestCase(name, context.StageTestFile(path), answer ?? "") { IsAnswerMade = answer is null };
    }

    private static string? StageIfPresent(ImportContext context, string input, string extension) =>
        context.StageIfPresent(Path.ChangeExtension(input, extension)) is not "" and var blob ? blob : null;
}
