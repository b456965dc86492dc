using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Judges one source on one problem: it compiles the source, then runs and checks each test that matters. It does not
/// use the database.
/// </summary>
public sealed class Evaluator(
    Sandbox sandbox,
    Toolchains toolchains,
    TestBuilder tests,
    JuryPrograms programs,
    BlobStore blobs,
    RunSlots slots
)
{
    /// <summary>
    /// Adds each test's result to the judging as it comes, and sets the verdict and score at the end. Results that
    /// the judging already has are kept, so one that gave way or was interrupted goes on where it stopped.
    /// </summary>
    /// <returns>False if it gave way before its end.</returns>
    /// <exception cref="JudgeFaultException">The judge is at fault, and another try may succeed.</exception>
    public async Task<bool> EvaluateAsync(EvaluationRequest request, Judging judging, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        var (problem, store) = (request.Problem, request.Blobs ?? blobs);
        var selection = new TestSelection(problem, request.AllTests);
        var keys = problem.Tests.ToDictionary(test => test.Name, test => KeyOf(problem, test));
        var asked = problem.Tests.Where(test => request.OnlyTests?.Contains(test.Name) != false);
        var earlier = new ReusableResults(request);
        var finished = judging.Tests.ToDictionary(result => result.Test);
        var (compilation, reported, hasRun) = ((Compilation?)null, -1, false);
        try
        {
            await using var parallel = new ParallelTests<TestRunner, TestResult>(
                asked.Where(test => !finished.ContainsKey(test.Name) && earlier.Find(test, keys[test.Name]) is null),
                selection.Needs,
                OpenRunnerAsync,
                JudgeAsync,
                request.UsesIdleWorkers ? slots : null,
                ReportAsync,
                cancellation
            );
            foreach (var test in asked.Where(selection.Needs))
            {
                if (finished.TryGetValue(test.Name, out var kept))
                {
                    selection.Record(kept);
                    continue;
                }

                var result = earlier.Find(test, keys[test.Name]);
                if (result is null)
                {
                    // The source is compiled only when a test must really run, so a rejudge that reuses every result
                    // compiles nothing.
                    if (
                        request.Language != SubmittedOutputs.Language
                        && (compilation ??= await CompileAsync(request, store, judging, cancellation)).Program is null
                    )
                    {
                        judging.Tests.Clear();
                        Finish(judging, Scorecard.Unrun(problem, Verdict.CE));
                        return true;
                    }

                    // Tests that were started ahead are awaited before giving way, so that none runs twice.
                    await (hasRun ? Task.CompletedTask : request.BeforeTests());
                    parallel.IsEnding = parallel.IsEnding || (hasRun && await request.MustGiveWay());
                    if (parallel.IsEnding && !parallel.IsAhead)
                    {
                        return false;
                    }

                    (result, hasRun) = (await parallel.ResultOfAsync(test), true);
                    judging.Runs++;
                }

                judging.Tests.Add(result with { JudgingId = judging.Id, Test = test.Name, Key = keys[test.Name] });
                if (result.Verdict == Verdict.JE)
                {
                    judging.Fault = $"Test {test.Name}: {result.Message}";
                    break;
                }

                selection.Record(judging.Tests[^1]);
            }
        }
        finally
        {
            if (request.Compiled is null)
            {
                compilation?.Program?.Dispose();
            }
        }

        Finish(judging, await ScoreAsync(problem, store, judging, cancellation));
        return true;

        async Task<TestRunner> OpenRunnerAsync() =>
            new(
                request,
                compilation?.Program is { } program ? await sandbox.StartAsync(program, cancellation) : null,
                programs.Open(problem, store)
            );

        async Task<TestResult> JudgeAsync(TestRunner runner, TestCase test, CancellationToken stop)
        {
            if (!TestReadiness.IsIntact(test, store))
            {
                await tests.EnsureAsync(test, stop, problem);
            }

            return await runner.JudgeAsync(test, selection.IsOpen(test), stop);
        }

        Task ReportAsync() =>
            Interlocked.Exchange(ref reported, judging.Tests.Count) == judging.Tests.Count
                ? Task.CompletedTask
                : request.OnProgress();
    }

    internal static void Finish(Judging judging, Scorecard card)
    {
        judging.Status = JobStatus.Done;
        (judging.Verdict, judging.Score, judging.MaxScore, judging.Objective) = (
            card.Verdict,
            card.Score,
            card.MaxScore,
            card.Objective
        );
        judging.GroupScores = [.. card.Groups.Where(group => group.Name != Group.SamplesName)];
        judging.Cpu = judging.Tests.Select(result => result.Cpu).DefaultIfEmpty().Max();
        judging.Memory = new ByteSize(judging.Tests.Select(result => result.Memory.Bytes).DefaultIfEmpty().Max());
    }

    private async Task<Scorecard> ScoreAsync(
        ProblemDefinition problem,
        BlobStore store,
        Judging judging,
        CancellationToken cancellation
    )
    {
        if (problem.ScoreTree is null || judging.Tests.Exists(result => result.Verdict == Verdict.JE))
        {
            return Scorecard.Of(problem, judging.Tests);
        }

        await using var jury = programs.Open(problem, store);
        var (card, fault) = await new ScorerRun(jury).ScoreAsync(judging.Tests, cancellation);
        judging.Fault = fault ?? judging.Fault;
        return card;
    }

    /// <summary>The key includes the time scale, so that a result is never reused under another scale.</summary>
    private string KeyOf(ProblemDefinition problem, TestCase test) =>
        toolchains.Offered.TimeScale == 1
            ? problem.ResultKey(test)
            : $"{problem.ResultKey(test)}*{toolchains.Offered.TimeScale}";

    private async Task<Compilation> CompileAsync(
        EvaluationRequest request,
        BlobStore store,
        Judging judging,
        CancellationToken cancellation
    )
    {
        var compilation = request.Compiled
            ?? await sandbox.CompileAsync(
                toolchains.Get(request.Language),
                new Sources(request.Source).LinkedFor(request.Problem, request.Language, store),
                request.Owner,
                cancellation,
                request.CompilesAfresh
            );
        (judging.CompileLog, judging.CompileTime, judging.Warnings) = (
            compilation.Log,
            compilation.Time,
            [.. compilation.Warnings]
        );
        return compilation;
    }
}
