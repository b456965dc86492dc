using System.Diagnostics;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.Completing;

namespace Judge.Worker.Drafts;

/// <summary>
/// Completes a draft a few tests at a time. Each step stores its results in the draft, so the next step needs nothing
/// else to go on from there.
/// </summary>
internal sealed class DraftCompletion(
    Completion completion,
    TestArranging arranging,
    DraftEditor draftEditor,
    BlobStore blobs
)
{
    private const int TestsAtOnce = 8,
        MostWarnings = 20;

    /// <summary>After this long, a step takes no more tests, so that more urgent jobs can run.</summary>
    private static readonly TimeSpan StepLength = TimeSpan.FromSeconds(2);

    /// <returns>Whether the draft is complete.</returns>
    public async Task<bool> StepAsync(DraftJob job, DraftState draft, CancellationToken cancellation)
    {
        if (!draft.IsIncomplete)
        {
            return true;
        }

        if (draft.Definition.NeedsArranging())
        {
            await draftEditor.FillAsync(
                draft,
                await arranging.ArrangeAsync(draft.Definition, blobs, TestsAtOnce, null, cancellation),
                []
            );
        }
        else if (draft.PendingTests.Count > 0 || draft.HasUncompiledPrograms)
        {
            await CompleteTestsAsync(job, draft, cancellation);
        }
        else
        {
            // The time limit and the best raw score are measured on all tests at once, which are validated by now.
            var measured = await CompleteAsync(
                job,
                draft.Definition with
                {
                    BuiltIn = null,
                    Validators = [],
                },
                new SolutionProgress(job),
                cancellation
            );
            var filled = draft.Definition with
            {
                Limits = measured.Limits,
                TimeRule = null,
                Objective = measured.Objective,
            };
            await draftEditor.FillAsync(draft, filled, Checks.OfJuryValue(filled));
        }

        return false;
    }

    private async Task CompleteTestsAsync(DraftJob job, DraftState draft, CancellationToken cancellation)
    {
        var total = job.Report.Done + draft.PendingTests.Count;
        var started = Stopwatch.GetTimestamp();
        List<ProblemDefinition> done = [];
        try
        {
            // With no test to do, one empty slice still compiles the programs.
            foreach (
                var tests in draft
                    .PendingTests.Chunk(TestsAtOnce)
                    .DefaultIfEmpty([])
                    .TakeWhile(_ => done.Count == 0 || Stopwatch.GetElapsedTime(started) < StepLength)
            )
            {
                // The checker's own tests need to run only once.
                var slice = draft.Definition.Slice(tests);
                done.Add(
                    await CompleteAsync(
                        job,
                        job.Report.Done == 0 ? slice : slice with { CheckerTests = null },
                        null,
                        cancellation
                    )
                );
                job.Report = job.Report with { Done = job.Report.Done + tests.Length };
                job.Progress = (double)job.Report.Done / Math.Max(1, total);
            }
        }
        finally
        {
            await draftEditor.FillAsync(
                draft,
                draft.Definition.FillTests(done.SelectMany(slice => slice.Tests)),
                done.SelectMany(Checks.Of).Distinct()
            );
        }
    }

    private async Task<ProblemDefinition> CompleteAsync(
        DraftJob job,
        ProblemDefinition problem,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        var completed = await completion.CompleteAsync(problem, blobs, progress, cancellation);
        job.Report = job.Report with
        {
            Warnings = [.. job.Report.Warnings.Union(completed.Warnings).Take(MostWarnings)],
        };

        // Without this, every later step would take the same test up again, for ever.
        return completed.Problem.Tests.FirstOrDefault(test => !test.HasInput || !test.HasAnswer) is { } unmade
            ? throw new JudgeFaultException($"The files of test {unmade.Name} could not be made. Upload them.")
            : completed.Problem;
    }

    private sealed class SolutionProgress(DraftJob job) : IProgress<CompletionStep>
    {
        public void Report(CompletionStep value) => job.Progress = (double)value.Done / Math.Max(1, value.Total);
    }
}
