using System.Collections.Concurrent;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;

namespace Judge.Worker.Seeds;

/// <summary>A problem's generated hidden tests, each of which a seed can draw again.</summary>
internal sealed class SeededTests
{
    private const string Same = "Other seeds give the same input.";
    private const int SeedsTried = 4;

    private readonly CatalogueEntry? builtIn;

    /// <summary>The inputs that a seed must not give: the problem's own, and those that come with the judge.</summary>
    private readonly HashSet<string> taken;

    /// <summary>For each command that has been tried, by its test: why no seed is of use to it, or null.</summary>
    private readonly ConcurrentDictionary<string, string?> obstacles = [];

    public SeededTests(ProblemDefinition problem, Catalogue catalogue)
    {
        builtIn = catalogue.Find(problem.BuiltIn);
        var pins = (builtIn?.Pins ?? []).ToLookup(pin => pin.Test.Input, pin => pin.Test.Note);
        taken = [.. problem.Tests.Select(test => test.Input), .. pins.Select(same => same.Key)];

        // A built-in test is known by its input, since an admin may have renamed it or replaced it.
        All =
        [
            .. from test in problem.Tests
            let purpose = test.Generation is null ? test.Seed?.Purpose ?? pins[test.Input].FirstOrDefault() : null
            where
                problem.Generates(test)
                || (!test.IsSample && purpose is not null && builtIn?.Code.HasPlan(purpose) == true)
            select test with
            {
                Seed = new TestSeed(0, purpose),
            },
        ];
    }

    public IReadOnlyList<TestCase> All { get; }

    /// <summary>
    /// Writes the public input of a seed. It is valid, and is none of the problem's tests. Where a seed's own input is
    /// not such a one, the seeds that follow from it are tried.
    /// </summary>
    /// <exception cref="BadInputException">The problem has no generator that gives such an input.</exception>
    public async Task WritePublicAsync(CustomInputJudge judge, long seed, string path, CancellationToken cancellation)
    {
        var (next, cause) = (seed, "No generator made any of its hidden tests.");

        // Most of a problem's tests may be fixed cases, so a seed that gives one of those is no attempt.
        for (
            var (turn, invalid) = (0, 0);
            turn < Bounds.SeedAttempts * All.Count && invalid < Bounds.SeedAttempts;
            turn++
        )
        {
            (var test, next) = (WithSeed(SeedNumbers.TestOf(next, All.Count), next), SeedNumbers.Next(next));
            if (await WriteAsync(judge.Jury, test, path, cancellation) is { } refusal)
            {
                cause = refusal;
            }
            else if (
                SearchRules.CanValidate(judge.Jury.Problem)
                && await judge.Validator.ErrorAsync(path, cancellation) is { } error
            )
            {
                (cause, invalid) = ($"Its generator gives invalid inputs. {error}", invalid + 1);
            }
            else
            {
                return;
            }
        }

        throw new BadInputException($"Seed {seed} gives no input of this problem. {cause}");
    }

    /// <summary>One of <see cref="All"/>, with this seed and no files yet.</summary>
    public TestCase WithSeed(int index, long seed) =>
        All[index] with
        {
            Seed = All[index].Seed! with { Value = seed },
            Input = "",
            Answer = "",
        };

    /// <returns>Null if it wrote a new input, and otherwise why it did not.</returns>
    public async Task<string?> WriteAsync(JurySession jury, TestCase test, string path, CancellationToken cancellation)
    {
        if (test.Seed!.Purpose is { } purpose)
        {
            await using (var file = File.Create(path))
            {
                builtIn!.Code.WriteSeeded(file, purpose, test.Seed.Value);
            }

            return taken.Contains(BlobStore.HashOfFile(path)) ? Same : null;
        }

        // A generator that does not compile ends the work, and is no reason to try another test.
        var generator = jury.Problem.Generators.First(one => one.Name == test.Generation!.Generator);
        await jury.StartAsync("generator", generator, cancellation);
        if (!generator.IsKitClass && !obstacles.ContainsKey(test.Name))
        {
            obstacles[test.Name] = await ObstacleAsync(jury, test, path, cancellation);
        }

        try
        {
            return obstacles.GetValueOrDefault(test.Name)
                ?? (taken.Contains(await GenerateAsync(jury, test, path, cancellation)) ? Same : null);
        }
        catch (BadInputException error)
        {
            return $"The generator fails with the seed {test.Seed.Value}. {error.Message.Split('\n')[0]}";
        }
    }

    /// <summary>
    /// Tries whether a command heeds its seed. An imported input may differ a little from what its generator prints
    /// here, and that must not pass for a new input.
    /// </summary>
    private static async Task<string?> ObstacleAsync(
        JurySession jury,
        TestCase test,
        string path,
        CancellationToken cancellation
    )
    {
        const string Cure = $"If the generator takes a seed, put {SearchRules.Seed} in its place in the command.";
        try
        {
            HashSet<string> inputs = [];
            for (var seed = 1; seed <= SeedsTried && inputs.Count < 2; seed++)
            {
                inputs.Add(await GenerateAsync(jury, test with { Seed = new TestSeed(seed) }, path, cancellation));
            }

            return inputs.Count < 2 ? $"{Same} {Cure}" : null;
        }
        catch (BadInputException error)
        {
            return $"The generator fails with a seed. {Cure} {error.Message.Split('\n')[0]}";
        }
    }

    /// <returns>The input's hash.</returns>
    private static async Task<string> GenerateAsync(
        JurySession jury,
        TestCase test,
        string path,
        CancellationToken cancellation
    )
    {
        File.Delete(path);
        await Completion.GenerateAsync(jury, test, path, null, cancellation);
        return BlobStore.HashOfFile(path);
    }
}
