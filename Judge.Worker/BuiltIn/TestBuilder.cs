using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Worker.Concurrency;
using Judge.Worker.Jury;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// Generates a built-in test when its files are first needed or have been lost, and checks them against the hashes in
/// <c>tests.tsv</c>.
/// </summary>
public sealed class TestBuilder(Catalogue catalogue, JuryPrograms jury, BlobStore blobs, ChangeFeed changes)
{
    private readonly KeyedLock locks = new();

    /// <summary>When this returns, the test's input and answer are in the blob store, and intact.</summary>
    /// <param name="problem">
    /// The revision that has the test. One from an earlier release makes its answers with its own reference solution.
    /// </param>
    public async Task EnsureAsync(TestCase test, CancellationToken cancellation, ProblemDefinition? problem = null)
    {
        if (TestReadiness.IsIntact(test, blobs))
        {
            return;
        }

        // The test is looked up by hash, not by name: an admin may have renamed it, or copied it to another problem.
        var pins = catalogue.Entries.SelectMany(entry => entry.Pins, (entry, pin) => (entry, pin.Test));
        foreach (
            var (entry, pinned) in pins.Where(pin =>
                pin.Test.Input == test.Input || (pin.Test.Answer == test.Answer && !blobs.IsIntact(test.Answer))
            )
        )
        {
            await BuildAsync(entry, pinned, cancellation);
        }

        if (
            problem is { BuiltIn: not null, Reference: not null }
            && blobs.IsIntact(test.Input)
            && catalogue.Entries.Any(entry => entry.EarlierAnswers.Contains(test.Answer))
        )
        {
            using var held = await locks.TakeAsync(test.Input, cancellation);
            if (!blobs.IsIntact(test.Answer))
            {
                await jury.MakeAnswerAsync(problem, blobs.PathOf(test.Input), $"test {test.Name}", cancellation);
            }
        }

        if (!TestReadiness.IsIntact(test, blobs))
        {
            throw new JudgeFaultException(
                $"A file of test '{test.Name}' is missing from the data folder, or was damaged. "
                    + "Upload the test again, or bring it back with 'judge restore --files-only'."
            );
        }
    }

    private static void RequireHash(string actual, string pinned, string what, CatalogueEntry entry, TestCase test)
    {
        if (actual != pinned)
        {
            throw new JudgeFaultException(
                $"The {what} made for test {test.Name} of '{entry.Slug}' does not have its committed hash. "
                    + $"If the problem's code was changed on purpose, run 'judge verify --pin {entry.Slug}'."
            );
        }
    }

    private async Task BuildAsync(CatalogueEntry entry, TestCase test, CancellationToken cancellation)
    {
        using var held = await locks.TakeAsync(test.Input, cancellation);
        if (!blobs.IsIntact(test.Input))
        {
            var generated = entry.Code.Tests.FirstOrDefault(candidate => candidate.Name == test.Name);
            RequireHash(generated is null ? "" : blobs.Add(generated.WriteInput), test.Input, "input", entry, test);
        }

        if (!blobs.IsIntact(test.Answer))
        {
            var answer = await jury.MakeAnswerAsync(
                entry.Outline,
                blobs.PathOf(test.Input),
                $"test {test.Name} of '{entry.Slug}'",
                cancellation
            );
            RequireHash(answer.Blob, test.Answer, "answer", entry, test);
        }

        changes.Announce(Topic.Tests);
    }
}
