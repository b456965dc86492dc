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

public sealed record EvaluationRequest(ProblemDefinition Problem, string Language, string Source)
{
    /// <summary>Run even the tests that can no longer change the score.</summary>
    public bool AllTests { get; init; }

    /// <summary>
    /// Results of the same source, oldest first. One whose key still holds is taken over without a run.
    /// </summary>
    public IEnumerable<TestResult> Earlier { get; init; } = [];

    /// <summary>A compilation of the same source, which stays its owner's to dispose of.</summary>
    public Compilation? Compiled { get; init; }

    /// <summary>Where the problem's files are, when not all of them are stored yet.</summary>
    public BlobStore? Blobs { get; init; }

    /// <summary>Store outputs for the submission page.</summary>
    public bool KeepsOutputs { get; init; }

    /// <summary>Let idle workers run later tests meanwhile. The result is the same.</summary>
    public bool UsesIdleWorkers { get; init; }

    /// <summary>
    /// Called when the judging holds something new, about ten times a second at most. A quick one ends with no call.
    /// </summary>
    public Func<Task> OnProgress { get; init; } = () => Task.CompletedTask;
}

/// <summary>
/// Judges one source on one problem: compile, then run and check each test that matters. It knows no database.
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
    /// <summary>Writes the results into the judging as they come, and at last the verdict and score.</summary>
    /// <exception cref="JudgeFaultException">The judge is at fault, and another try may succeed.</exception>
    public async Task EvaluateAsync(EvaluationRequest request, Judging judging, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        var (problem, store) = (request.Problem, request.Blobs ?? blobs);
        var selection = new TestSelection(problem, request.AllTests);
        var keys = problem.Tests.ToDictionary(test => test.Name, test => KeyOf(problem, test));
        var earlier = request.Earlier.Where(result => result.Verdict != Verdict.JE).ToLookup(result => result.Key);
        var (compilation, reported) = ((Compilation?)null, -1);
        try
        {
            await using var parallel = new ParallelTests(
                problem.Tests.Where(test => !earlier.Contains(keys[test.Name])),
                selection.Needs,
                OpenRunnerAsync,
                JudgeAsync,
                request.UsesIdleWorkers ? slots : null,
                ReportAsync,
                cancellation
            );
            foreach (var test in problem.Tests.Where(selection.Needs))
            {
                var result = earlier[keys[test.Name]].LastOrDefault();
                if (result is null)
                {
                    // Compiled only when a test must really run, so that a rejudge with nothing to run costs nothing.
                    if (
                        request.Language != SubmittedOutputs.Language
                        && (compilation ??= await CompileAsync(request, store, judging, cancellation)).Program is null
                    )
                    {
                        judging.Tests.Clear();
                        Finish(judging, Scorecard.Unrun(problem, Verdict.CE));
                        return;
                    }

                    result = await parallel.ResultOfAsync(test);
                    judging.Runs++;
                }

                judging.Tests.Add(result with { JudgingId = judging.Id, Test = test.Name, Key = keys[test.Name] });
                if (result.Verdict == Verdict.JE)
                {
                    judging.Fault = $"Test {test.Name}: {result.Message}";
                    break;
                }

                selection.Record(test, result.Verdict);
            }
        }
        finally
        {
            if (request.Compiled is null)
            {
                compilation?.Program?.Dispose();
            }
        }

        Finish(judging, Scorecard.Of(problem, judging.Tests));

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
                await tests.EnsureAsync(test, stop);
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

    /// <summary>A result under one time scale does not stand for a result under another.</summary>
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
                cancellation
            );
        (judging.CompileLog, judging.CompileTime, judging.Warnings) = (
            compilation.Log,
            compilation.Time,
            [.. compilation.Warnings]
        );
        return compilation;
    }
}
