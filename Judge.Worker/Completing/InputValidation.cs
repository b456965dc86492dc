using System.Collections.Concurrent;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>
/// Checks test inputs with a problem's validators, built-in and uploaded. It remembers the inputs that have passed, so
/// after an edit only the changed ones are checked again.
/// </summary>
public sealed class InputValidation(TestSteps steps, Catalogue catalogue)
{
    /// <summary>Once this many inputs are remembered, the next validation forgets them all.</summary>
    private const int MostRemembered = 50_000;

    /// <summary>The calls that accepted their inputs, each with the groups that it named.</summary>
    private readonly ConcurrentDictionary<string, IReadOnlyList<string>> passed = [];

    private readonly ConcurrentDictionary<(string Slug, string Input), IReadOnlyList<string>> groupsMet = [];

    /// <summary>Returns one error message for each invalid test.</summary>
    /// <param name="onTest">Called before each test, with the number of tests done so far.</param>
    /// <exception cref="BadInputException">A validator does not compile.</exception>
    public async Task<List<string>> ErrorsAsync(
        ProblemDefinition problem,
        IEnumerable<TestCase> tests,
        BlobStore blobs,
        Action<int>? onTest,
        CancellationToken cancellation
    ) => await EachErrorAsync(problem, tests, blobs, onTest, cancellation).ToListAsync(cancellation);

    /// <summary>Like <see cref="ErrorsAsync"/>, for a caller that may stop at the first error.</summary>
    internal IAsyncEnumerable<string> EachErrorAsync(
        ProblemDefinition problem,
        IEnumerable<TestCase> tests,
        BlobStore blobs,
        Action<int>? onTest,
        CancellationToken cancellation
    )
    {
        if (passed.Count + groupsMet.Count >= MostRemembered)
        {
            passed.Clear();
            groupsMet.Clear();
        }

        return steps
            .RunAsync(problem, blobs, [.. tests], ErrorAsync, onTest, cancellation)
            .Where(error => error is not null)
            .Select(error => error!);
    }

    /// <summary>Why a test is invalid in itself or in the groups that list its name, or null.</summary>
    internal async Task<string?> ErrorAsync(JurySession jury, TestCase test, CancellationToken cancellation) =>
        BuiltInError(jury.Problem, test, jury.Blobs) ?? await UploadedErrorAsync(jury, test, cancellation);

    private static string? GroupError(ProblemDefinition problem, TestCase test, Func<Group, bool> isBroken) =>
        problem
            .Groups.Where(group => group.Constraints != "" && group.Tests.Contains(test.Name))
            .FirstOrDefault(isBroken)
            is { } broken
            ? $"The input of test {test.Name} breaks the constraints of group '{broken.Name}': {broken.Constraints}"
            : null;

    private string? BuiltInError(ProblemDefinition problem, TestCase test, BlobStore blobs)
    {
        if (problem.BuiltIn is null || catalogue.Find(problem.BuiltIn) is not { } entry)
        {
            return null;
        }

        try
        {
            var met = groupsMet.GetOrAdd((entry.Slug, test.Input), _ =>
            {
                using var input = blobs.Open(test.Input);
                return entry.Code.Validate(input);
            });

            return GroupError(problem, test, group =>
                GroupFinder.ShippedName(entry, group) is { } name && !met.Contains(name)
            );
        }
        catch (InvalidInputException error)
        {
            return $"The input of test {test.Name} is invalid. {error.Message}";
        }
    }

    private async Task<string?> UploadedErrorAsync(JurySession jury, TestCase test, CancellationToken cancellation)
    {
        var problem = jury.Problem;
        foreach (var call in ValidatorCall.For(problem, test))
        {
            var key = Checks.Fingerprint(
                new
                {
                    call,
                    test.Input,
                    test.Files,
                    problem.Macros,
                }
            );
            if (!passed.TryGetValue(key, out var met))
            {
                var (complaint, facts) = await call.RunAsync(
                    jury,
                    jury.Blobs.PathOf(test.Input),
                    test.Files,
                    cancellation
                );
                if (complaint is not null)
                {
                    return $"The input of test {test.Name} is invalid, says the validator "
                        + $"'{string.Join(' ', call.Arguments.Prepend(call.Validator.Program.Name))}'. {complaint}";
                }

                passed[key] = met = facts?.Groups ?? [];
            }

            // A validator that names no group says nothing about them.
            if (GroupError(problem, test, group => met.Count > 0 && !met.Contains(group.Name)) is { } error)
            {
                return error;
            }
        }

        return null;
    }
}
