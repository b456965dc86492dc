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
    private readonly CatalogueEntry? builtIn;

    /// <summary>The inputs that a seed must not give: the problem's own, and those that come with the judge.</summary>
    private readonly HashSet<string> taken;

    /// <summary>
    /// Whether each uploaded generator's command that has been tried gives other inputs for other seeds.
    /// </summary>
    private readonly ConcurrentDictionary<string, bool> heedsSeed = [];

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

        // Most of a problem's tests may be fixed cases, so there are enough attempts to come upon one that is not.
        for (var left = Bounds.SeedAttempts * All.Count; left > 0; left--, next = SeedNumbers.Next(next))
        {
            var test = WithSeed(SeedNumbers.TestOf(next, All.Count), next);
            if (heedsSeed.GetValueOrDefault(test.Name, true))
            {
                if (await WriteAsync(judge.Jury, test, path, cancellation) is { } refusal)
                {
                    cause = refusal;
                }
                else if (
                    SearchRules.CanValidate(judge.Jury.Problem)
                    && await judge.Validator.ErrorAsync(path, cancellation) is { } error
                )
                {
                    (cause, left) = ($"Its generator gives invalid inputs. {error}", left - All.Count + 1);
                }
                else
                {
                    return;
                }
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
        const string Same = "Other seeds give the same input.";
        const string Cure = $"If the generator takes a seed, put {SearchRules.Seed} in its place in the command.";
        if (test.Seed!.Purpose is { } purpose)
        {
            await using (var file = File.Create(path))
            {
                builtIn!.Code.WriteSeeded(file, purpose, test.Seed.Value);
            }

            return taken.Contains(BlobStore.HashOfFile(path)) ? Same : null;
        }

        var generator = jury.Problem.Generators.First(one => one.Name == test.Generation!.Generator);
        await jury.StartAsync("generator", generator, cancellation);
        var cure = generator.IsKitClass ? "" : $" {Cure}";
        try
        {
            var input = await GenerateAsync(test, path);

            // An imported input may differ a little from what its generator prints here. That is no new input.
            if (!heedsSeed.TryGetValue(test.Name, out var heeds))
            {
                using var other = jury.Scratch.NewFile();
                for (var (seed, tries) = (test.Seed.Value, 0); !heeds && tries < 3; tries++)
                {
                    seed = SeedNumbers.Next(seed);
                    heeds = input != await GenerateAsync(test with { Seed = new TestSeed(seed) }, other.Path);
                }

                heedsSeed[test.Name] = heeds;
            }

            return heeds && !taken.Contains(input) ? null : Same + cure;
        }
        catch (BadInputException error)
        {
            heedsSeed[test.Name] = false;
            return $"The generator fails with a seed.{cure} {error.Message.Split('\n')[0]}";
        }

        async Task<string> GenerateAsync(TestCase seeded, string to)
        {
            File.Delete(to);
            await Completion.GenerateAsync(jury, seeded, to, null, cancellation);
            return BlobStore.HashOfFile(to);
        }
    }

    /// <summary>Whether no seed is worth trying for this test any more.</summary>
    public bool IgnoresSeeds(TestCase test) => !heedsSeed.GetValueOrDefault(test.Name, true);
}
