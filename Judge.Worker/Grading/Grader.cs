using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Storage;
using Judge.Core.Submissions;
using Judge.Worker.BuiltIn;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Grading;

public sealed record GradeRequest(ProblemDefinition Problem, string Language, string Source)
{
    /// <summary>Run even the tests that can no longer change the score.</summary>
    public bool AllTests { get; init; }

    /// <summary>Results of the same source, oldest first. One whose key still holds is taken over without a run.</summary>
    public IEnumerable<TestResult> Earlier { get; init; } = [];

    /// <summary>A compilation of the same source, which stays its owner's to dispose of.</summary>
    public Compilation? Compiled { get; init; }

    /// <summary>Store outputs for the submission page.</summary>
    public bool KeepsOutputs { get; init; }

    /// <summary>Called after the compilation and after each test that ran.</summary>
    public Func<Task> OnProgress { get; init; } = () => Task.CompletedTask;
}

/// <summary>Judges one source on one problem: compile, then run and check each test that matters. It knows no database.</summary>
public sealed class Grader(Sandbox sandbox, Toolchains toolchains, TestBuilder tests, OutputCheck check, BlobStore blobs, ScratchSpace scratch)
{
    /// <summary>Open tests keep their output for the author. A failed hidden test keeps a smaller one, for the jury.</summary>
    private static readonly ByteSize KeptWhenOpen = ByteSize.FromMegabytes(8), KeptWhenHidden = ByteSize.FromMegabytes(1);

    /// <summary>Writes the results into the judging as they come, and at last the verdict and score.</summary>
    /// <exception cref="JudgeFaultException">The judge is at fault, and another try may succeed.</exception>
    public async Task GradeAsync(GradeRequest request, Judging judging, CancellationToken cancellation)
    {
        var problem = request.Problem;
        var earlier = request.Earlier.Where(result => result.Verdict != Verdict.JE).ToLookup(result => result.Key);
        var selection = new TestSelection(problem, request.AllTests);
        await using var program = new LazyProgram(sandbox, request.Compiled);
        foreach (var test in problem.Tests.Where(selection.Needs))
        {
            TestResult result;
            if (earlier[problem.ResultKey(test)].LastOrDefault() is { } known)
            {
                judging.Tests.Add(result = known with { JudgingId = judging.Id, Test = test.Name });
            }
            else if (await StartAsync(program, request, judging, cancellation) is { } session)
            {
                judging.Tests.Add(result = await RunAsync(session, request, test, selection.IsOpen(test), cancellation));
                judging.Runs++;
                await request.OnProgress();
            }
            else
            {
                judging.Tests.Clear();
                Finish(judging, Scorecard.Unrun(problem, Verdict.CE));
                return;
            }

            if (result.Verdict == Verdict.JE)
            {
                judging.Fault = $"Test {test.Name}: {result.Message}";
                break;
            }

            selection.Record(test, result.Verdict);
        }

        Finish(judging, Scorecard.Of(problem, judging.Tests));
    }

    internal static void Finish(Judging judging, Scorecard card)
    {
        judging.Status = JudgingStatus.Done;
        (judging.Verdict, judging.Score, judging.MaxScore, judging.Objective) = (card.Verdict, card.Score, card.MaxScore, card.Objective);
        judging.GroupScores = [.. card.Groups.Where(group => group.Name != Group.SamplesName)];
        judging.Cpu = judging.Tests.Select(result => result.Cpu).DefaultIfEmpty().Max();
        judging.Memory = new ByteSize(judging.Tests.Select(result => result.Memory.Bytes).DefaultIfEmpty().Max());
    }

    /// <summary>The session to run tests in, or null when the source does not compile.</summary>
    private async Task<RunSession?> StartAsync(LazyProgram program, GradeRequest request, Judging judging, CancellationToken cancellation)
    {
        if (program.Session is null)
        {
            var compilation = await program.StartAsync(toolchains.Get(request.Language), request.Source, cancellation);
            (judging.CompileLog, judging.CompileTime, judging.Warnings) = (compilation.Log, compilation.Time, [.. compilation.Warnings]);
            await request.OnProgress();
        }

        return program.Session;
    }

    private async Task<TestResult> RunAsync(RunSession session, GradeRequest request, TestCase test, bool isOpen, CancellationToken cancellation)
    {
        await tests.EnsureAsync(test, cancellation);
        using var output = scratch.NewFile();
        var limits = request.Problem.Limits;
        var run = await session.RunAsync(new RunRequest(blobs.PathOf(test.Input), output.Path, limits.Time, limits.Memory, limits.Output), cancellation);
        var result = check.Conclude(request.Problem, test, run, output.Path);
        if (!request.KeepsOutputs || (!isOpen && result.Verdict == Verdict.AC))
        {
            return result with { Stderr = "" };
        }

        var fits = new FileInfo(output.Path).Length <= (isOpen ? KeptWhenOpen : KeptWhenHidden).Bytes;
        return result with { Output = fits ? blobs.Adopt(output) : null };
    }

    /// <summary>Compiled only when a test must really run, so that a rejudge with nothing to run costs nothing.</summary>
    private sealed class LazyProgram(Sandbox sandbox, Compilation? borrowed) : IAsyncDisposable
    {
        private Compilation? own;

        public RunSession? Session { get; private set; }

        public async Task<Compilation> StartAsync(Toolchain toolchain, string source, CancellationToken cancellation)
        {
            var compilation = borrowed ?? (own = await sandbox.CompileAsync(toolchain, source, cancellation));
            Session = compilation.Program is { } program ? await sandbox.StartAsync(program, cancellation) : null;
            return compilation;
        }

        public async ValueTask DisposeAsync()
        {
            if (Session is not null)
            {
                await Session.DisposeAsync();
            }

            own?.Program?.Dispose();
        }
    }
}
