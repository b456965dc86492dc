using System.Diagnostics;
using Judge.Core.Drafts;
using Judge.Core.Problems;

namespace Judge.Worker.Drafts;

/// <summary>Completes a draft a few tests at a time. What is done is stored in the draft, so a turn needs to know nothing of the last.</summary>
internal sealed class CompletionTurn(TestCompletion completion, Drafting drafting)
{
    private const int TestsAtOnce = 8;

    /// <summary>After this long, a turn takes no more tests, and whatever is queued goes first.</summary>
    private static readonly TimeSpan Length = TimeSpan.FromSeconds(2);

    public async Task<bool> TakeAsync(DraftJob job, DraftState draft, CancellationToken cancellation)
    {
        if (!draft.IsIncomplete)
        {
            return true;
        }

        if (draft.PendingTests.Count > 0 || draft.HasUncompiledPrograms)
        {
            await CompleteTestsAsync(job, draft, cancellation);
        }
        else
        {
            var timed = await completion.CompleteAsync(draft.Definition with { BuiltIn = null, Validators = [] }, cancellation);
            await drafting.FillAsync(draft, draft.Definition with { Limits = timed.Limits, TimeRule = null }, []);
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
            foreach (var tests in draft.PendingTests.Chunk(TestsAtOnce).DefaultIfEmpty([]).TakeWhile(_ => done.Count == 0 || Stopwatch.GetElapsedTime(started) < Length))
            {
                done.Add(await completion.CompleteAsync(draft.Definition.Slice(tests), cancellation));
                job.Report = job.Report with { Done = job.Report.Done + tests.Length };
                job.Progress = (double)job.Report.Done / Math.Max(1, total);
            }
        }
        finally
        {
            await drafting.FillAsync(draft, draft.Definition.FillTests(done.SelectMany(slice => slice.Tests)), done.SelectMany(Checks.Of).Distinct());
        }
    }
}
