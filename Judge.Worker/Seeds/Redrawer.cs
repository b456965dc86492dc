using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Jury;

namespace Judge.Worker.Seeds;

/// <summary>
/// Draws a problem's generated tests from new secret seeds, a few at a time. Each new test is validated for the groups
/// of the test that it stands for, and is answered by the reference solution.
/// </summary>
public sealed class Redrawer(
    Catalogue catalogue,
    TestSteps steps,
    InputValidation validation,
    Completion completion,
    TestBuilder builder,
    BlobStore blobs
)
{
    private const int TestsAtOnce = 4;

    /// <summary>After this many seeds that give no new input, a test is taken to be a fixed case.</summary>
    private const int MostRepeats = 3;

    /// <param name="original">The definition of the revision that the drawing started from.</param>
    /// <returns>The state after one step. <see cref="Redrawing.IsDrawn"/> says whether it was the last.</returns>
    /// <exception cref="BadInputException">No test can be drawn, or the reference solution fails on one.</exception>
    public async Task<Redrawing> StepAsync(Redrawing state, ProblemDefinition original, CancellationToken cancellation)
    {
        var tests = new SeededTests(original, catalogue);
        var (count, wanted, problem) = (tests.All.Count, state.Wanted, state.Problem ?? original);
        Dictionary<string, string> stays = new(state.Stays);
        var most = Math.Min(TestsAtOnce, Math.Max(count - state.Done, wanted - state.Changed));
        List<int> turns =
        [
            .. Enumerable
                .Range(state.Done, state.Done < count ? count - state.Done : count)
                .Where(turn => !stays.ContainsKey(tests.All[turn % count].Name))
                .Take(most),
        ];
        var indexOf = turns.ToDictionary(turn => tests.All[turn % count].Name, turn => turn % count);
        var drawn = await steps
            .RunAsync(
                original,
                blobs,
                [.. turns.Select(turn => tests.All[turn % count])],
                (jury, test, stop) => DrawAsync(jury, tests, indexOf[test.Name], stop),
                null,
                cancellation
            )
            .ToListAsync(cancellation);
        var changed = state.Changed;
        foreach (var (turn, (test, refusal)) in turns.Zip(drawn))
        {
            if (refusal is not null || problem.Tests.Any(other => other.Input == test.Input))
            {
                stays[test.Name] = refusal ?? "Other seeds give inputs that other tests have.";
                continue;
            }

            (problem, changed) = (
                turn < count ? problem.ReplaceTest(test) : problem.AddCopy(test, turn / count),
                changed + 1
            );
        }

        var done = turns is [.., var last] ? last + 1 : state.Done;
        state = state with
        {
            Problem = problem,
            Done = done,
            Changed = changed,
            Stays = stays,
            Progress = Math.Min((double)done / Math.Max(1, count), wanted == 0 ? 1 : (double)changed / wanted),
            IsDrawn = done >= count && (changed >= wanted || stays.Count == count),
        };
        if (!state.IsDrawn)
        {
            return state;
        }

        foreach (var kept in problem.Tests)
        {
            await builder.EnsureAsync(kept, cancellation, original);
        }

        return changed > 0
            ? state
            : throw new BadInputException(string.Join('\n', state.Notes.Prepend("No test can be drawn from a seed.")));
    }

    private async Task<(TestCase Test, string? Refusal)> DrawAsync(
        JurySession jury,
        SeededTests tests,
        int index,
        CancellationToken cancellation
    )
    {
        string? refusal = null;
        for (var (attempt, repeats) = (0, 0); attempt < Bounds.SeedAttempts && repeats < MostRepeats; attempt++)
        {
            var test = tests.WithSeed(index, SeedNumbers.NewSecret(index, tests.All.Count));
            using var input = jury.Scratch.NewFile();
            if ((refusal = await tests.WriteAsync(jury, test, input.Path, cancellation)) is not null)
            {
                repeats++;
                continue;
            }

            // The old test may have met a group's constraints only by chance, so another seed can be worth trying.
            test = test with { Input = blobs.Adopt(input) };
            if (await validation.ErrorAsync(jury, test, cancellation) is { } error)
            {
                refusal = $"No seed of {Bounds.SeedAttempts} gives a valid input. {error}";
                continue;
            }

            var answered = await completion.AnswerAsync(jury, test, cancellation);
            return (answered with { IsAnswerMade = test.IsAnswerMade || test.Generation is not null }, null);
        }

        return (tests.All[index], refusal);
    }
}
