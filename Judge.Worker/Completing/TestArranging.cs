using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>
/// Asks the generators of the kit for their tests, and sorts the tests that await it into their groups.
/// </summary>
public sealed class TestArranging(JuryPrograms programs, TestSteps steps, TestBuilder builder, Catalogue catalogue)
{
    /// <param name="mostTests">How many tests to sort. The others go on waiting.</param>
    /// <exception cref="BadInputException">A program or a test is at fault, and the message names it.</exception>
    internal async Task<ProblemDefinition> ArrangeAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        int mostTests,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        foreach (
            var generator in problem.Generators.Where(one => problem.UnlistedGenerators?.Contains(one.Name) == true)
        )
        {
            await using var jury = programs.Open(problem, blobs);
            problem = problem.WithListedTests(generator.Name, await ListAsync(jury, generator, cancellation));
        }

        List<TestCase> waiting = [.. problem.Tests.Where(test => test.AwaitsGroups).Take(mostTests)];
        var sorted = await steps
            .RunAsync(
                problem,
                blobs,
                waiting,
                SortAsync,
                done => progress?.Report(new CompletionStep("Sorting tests into groups", done, waiting.Count)),
                cancellation
            )
            .ToListAsync(cancellation);
        var made = sorted.ToDictionary(one => one.Test.Name, one => one.Test);
        return sorted.Aggregate(
            problem with
            {
                UnlistedGenerators = null,
                Tests = [.. problem.Tests.Select(test => made.GetValueOrDefault(test.Name, test))],
            },
            (placed, one) => placed.PlaceInGroups(one.Test.Name, one.Groups)
        );
    }

    private static async Task<List<ListedTest>> ListAsync(
        JurySession jury,
        JuryProgram generator,
        CancellationToken cancellation
    )
    {
        using var list = jury.Scratch.NewFile();
        var call = jury.Call("", list.Path) with { Arguments = ["list"], OutputLimit = Bounds.JurySource };
        var run = await jury.RunAsync("generator", generator, call, cancellation);
        if (run.Verdict != Verdict.AC)
        {
            throw new BadInputException(
                $"The generator {generator.Name} did not list its tests. {JuryMessage.Join(run.Stderr, run.Detail)}"
            );
        }

        List<ListedTest> tests =
        [
            .. from line in await File.ReadAllLinesAsync(list.Path, cancellation)
            let cells = line.Split('\t', 2)
            select new ListedTest(cells[^1], cells is [not "" and var only, _] ? only : null),
        ];
        return tests.Count > Bounds.GeneratorCommands
                ? throw new BadInputException(
                    $"The generator {generator.Name} lists more than {Bounds.GeneratorCommands} tests."
                )
            : tests.CountBy(test => test.Purpose).FirstOrDefault(count => count.Value > 1).Key is { } twice
                ? throw new BadInputException(
                    $"The generator {generator.Name} has two tests for '{twice}'. "
                        + "A purpose seeds its test, so give each its own."
                )
            : tests;
    }

    private async Task<(TestCase Test, IReadOnlyList<string> Groups)> SortAsync(
        JurySession jury,
        TestCase test,
        CancellationToken cancellation
    )
    {
        if (!test.HasInput)
        {
            test = await Completion.GenerateAsync(jury, test, cancellation);
        }
        else if (!jury.Blobs.IsIntact(test.Input))
        {
            await builder.EnsureAsync(
                test.HasAnswer ? test : test with { Answer = test.Input },
                cancellation,
                jury.Problem
            );
        }

        var reading = await new GroupFinder(jury, catalogue).ReadAsync(
            jury.Blobs.PathOf(test.Input),
            mustFitLast: false,
            cancellation
        );
        return reading.Error is { } error
            ? throw new BadInputException($"The input of test {test.Name} is invalid. {error}")
            : (test, reading.Groups);
    }
}
