using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;

namespace Judge.Worker.Verifying;

/// <param name="Reference">The reference solution's result, from the run that made the answer.</param>
public sealed record RegeneratedTest(PinnedTest Pin, TestResult Reference);

/// <summary>
/// Generates all tests of a built-in problem, even those already stored, in order to write or check its
/// <c>tests.tsv</c>.
/// </summary>
public sealed class Regeneration(JuryPrograms jury, OutputCheck check, BlobStore blobs)
{
    /// <exception cref="BadInputException">A test is invalid, or the reference solution fails it.</exception>
    public async Task<IReadOnlyList<RegeneratedTest>> RunAsync(CatalogueEntry entry, CancellationToken cancellation)
    {
        var plans = entry.Code.Tests;
        var tests = new RegeneratedTest[plans.Count];
        await Parallel.ForAsync(0, plans.Count, cancellation, async (index, token) =>
            tests[index] = await MakeAsync(entry, plans[index], token)
        );
        return tests;
    }

    /// <summary>Lists the differences between <c>tests.tsv</c> and the tests that were just generated.</summary>
    public static IEnumerable<string> Differences(CatalogueEntry entry, IReadOnlyList<RegeneratedTest> made)
    {
        var cure = $"If that is on purpose, run 'judge verify --pin {entry.Slug}'.";
        if (entry.Pins.Count != made.Count)
        {
            return [$"The generator makes {made.Count} tests, and tests.tsv lists {entry.Pins.Count}. {cure}"];
        }

        return entry
            .Pins.Zip(made, (pinned, test) => (Pinned: pinned, Made: test.Pin))
            .Where(pair => pair.Pinned.ToLine() != pair.Made.ToLine())
            .Select(pair =>
            {
                var part =
                    pair.Pinned.Test.Input != pair.Made.Test.Input ? "input"
                    : pair.Pinned.Test.Answer != pair.Made.Test.Answer ? "answer"
                    : "description";
                return $"The {part} of test {pair.Made.Test.Name} is not the one in tests.tsv. {cure}";
            });
    }

    private async Task<RegeneratedTest> MakeAsync(
        CatalogueEntry entry,
        GeneratedTest plan,
        CancellationToken cancellation
    )
    {
        var name = $"test {plan.Name} ({plan.Purpose})";
        var input = blobs.Add(plan.WriteInput);
        var groups = GroupsOf(entry, plan, input, name);
        var answer = await jury.MakeAnswerAsync(entry.Outline, blobs.PathOf(input), name, cancellation);
        var test = new TestCase(plan.Name, input, answer.Blob) { Note = plan.Purpose };
        var result = check.Conclude(entry.Outline, test, answer.Run, blobs.PathOf(answer.Blob));
        return result.Verdict == Verdict.AC
            ? new RegeneratedTest(new PinnedTest(test, groups, result.Objective), result)
            : throw new BadInputException(
                $"The checker refuses the reference solution's own output on {name}. {result.Message}"
            );
    }

    private List<string> GroupsOf(CatalogueEntry entry, GeneratedTest plan, string input, string name)
    {
        try
        {
            using var file = blobs.Open(input);
            var met = entry.Code.Validate(file);
            List<string> groups =
            [
                .. entry
                    .Outline.Groups.Select(group => group.Name)
                    .Where(group => met.Contains(group) && (plan.OnlyGroup ?? group) == group),
            ];
            return groups.Count > 0
                ? groups
                : throw new BadInputException(
                    $"The input of {name} meets the constraints of "
                        + $"{(plan.OnlyGroup is null ? "no group" : $"other groups than its own, '{plan.OnlyGroup}'")}."
                );
        }
        catch (InvalidInputException error)
        {
            throw new BadInputException($"The input of {name} is invalid. {error.Message}", error);
        }
    }
}
