using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>Tries the checker on its labelled outputs, and the painter on an answer.</summary>
internal static class JuryTrials
{
    /// <summary>One sentence for each trial that fails.</summary>
    public static async Task<List<string>> FaultsAsync(JurySession jury, CancellationToken cancellation)
    {
        List<string> faults = [];
        foreach (var (index, test) in (jury.Problem.CheckerTests ?? []).Index())
        {
            if (await MismatchAsync(jury, test, cancellation) is { } result)
            {
                faults.Add(
                    $"The checker's test {index + 1} is labelled {(test.IsRight ? "right" : "wrong")}, and gets "
                        + $"{result.Verdict}. {result.Message}".TrimEnd()
                );
            }
        }

        if (jury.Problem is { Painter: not null, Interactor: null, Tests: [{ HasAnswer: true } first, ..] })
        {
            var answer = jury.Blobs.PathOf(first.Answer);
            using var files = new RunFiles(first, jury.Blobs.PathOf(first.Input), answer, answer, jury.Scratch);
            if (
                await jury.Painting.DrawAsync(
                    files,
                    new TestResult { Test = first.Name, Verdict = Verdict.AC },
                    cancellation
                )
                is null
            )
            {
                faults.Add($"The painter draws no picture of a right answer. {jury.Painting.Fault}");
            }
        }

        return faults;
    }

    /// <summary>The checker's result, or null if that agrees with the label.</summary>
    public static async Task<TestResult?> MismatchAsync(
        JurySession jury,
        CheckerTest labelled,
        CancellationToken cancellation
    )
    {
        var (tests, blobs) = (jury.Problem.Tests, jury.Blobs);
        var test = tests.FirstOrDefault(one => one.Input == labelled.Input)
            ?? (tests is [.., var last] ? last : new("", "", ""));
        using var files = new RunFiles(
            test,
            blobs.PathOf(labelled.Input),
            blobs.PathOf(labelled.Answer),
            blobs.PathOf(labelled.Output),
            jury.Scratch
        );
        var result = await jury.CheckAsync(files, cancellation);
        return result.Verdict != Verdict.JE && (result.Verdict == Verdict.AC) == labelled.IsRight ? null : result;
    }
}
