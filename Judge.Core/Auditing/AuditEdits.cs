using System.Text;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Core.Auditing;

/// <summary>The edits of a problem that an audit leads to.</summary>
public static class AuditEdits
{
    /// <summary>Covers all that an audit's findings depend on, apart from the labels that it asks for.</summary>
    public static string AuditKey(this ProblemDefinition problem) =>
        Checks.Fingerprint(
            new
            {
                Key = problem.OutcomeKey(),
                problem.BuiltIn,
                problem.Validators,
                problem.Generators,
                problem.SmallCases,
                problem.JurySolutions,
                Groups = problem.Groups.Select(group => group.ValidatorArguments),
            }
        );

    /// <summary>
    /// Adds each test to its groups. If the problem has that input already, that test joins them. A worker then makes
    /// the answers.
    /// </summary>
    public static ProblemDefinition AddFoundTests(
        this ProblemDefinition problem,
        IEnumerable<FoundTest> found,
        IBlobStore blobs
    )
    {
        foreach (var (text, groups, note) in found)
        {
            var input = blobs.Add(Encoding.UTF8.GetBytes(text));
            if (problem.Tests.FirstOrDefault(test => test.Input == input)?.Name is not { } name)
            {
                var last = problem.Tests.LastOrDefault(test => !test.IsSample) ?? new TestCase("", "", "");
                name = Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => $"audit-{number}")
                    .First(free => problem.FindTest(free) is null);
                var test = new TestCase(name, input, "")
                {
                    Note = note,
                    Points = last.Points,
                    Comparison = last.Comparison,
                    CheckerArguments = last.CheckerArguments,
                    Arguments = last.Arguments,
                    Files = last.Files,
                    ValidatorArguments =
                        problem.Groups is [.., var group] && groups.Contains(group.Name) ? last.ValidatorArguments : [],
                };
                problem = problem with { Tests = [.. problem.Tests, test] };
            }

            problem = groups
                .Intersect(problem.Groups.Select(group => group.Name))
                .Aggregate(problem, (placed, group) => placed.AddToGroup(group, [name]));
        }

        return problem;
    }

    /// <summary>Replaces any earlier label of the same output.</summary>
    public static ProblemDefinition Label(this ProblemDefinition problem, CheckerTest test) =>
        problem.Unlabel(test).CheckerTests is var others && others?.Count >= Bounds.CheckerTests
            ? throw new BadInputException($"A checker has at most {Bounds.CheckerTests} tests. Remove one first.")
            : problem with
            {
                CheckerTests = [.. others ?? [], test],
            };

    public static ProblemDefinition Unlabel(this ProblemDefinition problem, CheckerTest test) =>
        problem with
        {
            CheckerTests = problem.CheckerTests?.Where(other => other with { IsRight = test.IsRight } != test).ToList()
                is [_, ..] rest
                ? rest
                : null,
        };
}
