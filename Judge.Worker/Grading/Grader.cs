using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Storage;
using Judge.Core.Submissions;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;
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

    /// <summary>Where the problem's files are, when not all of them are stored yet.</summary>
    public BlobStore? Blobs { get; init; }

    /// <summary>Store outputs for the submission page.</summary>
    public bool KeepsOutputs { get; init; }

    /// <summary>Called after the compilation and after each test that ran.</summary>
    public Func<Task> OnProgress { get; init; } = () => Task.CompletedTask;
}

/// <summary>Judges one source on one problem: compile, then run and check each test that matters. It knows no database.</summary>
public sealed class Grader(Sandbox sandbox, Toolchains toolchains, TestBuilder tests, JuryPrograms programs, BlobStore blobs, ScratchSpace scratch)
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
        await using var jury = programs.Open(problem, request.Blobs ?? blobs);
        await using var program = new LazyProgram(sandbox, request.Compiled);
        TestRun? way = null;
        foreach (var test in problem.Tests.Where(selection.Needs))
        {
            TestResult result;
            if (earlier[problem.ResultKey(test)].LastOrDefault() is { } known)
            {
                judging.Tests.Add(result = known with { JudgingId = judging.Id, Test = test.Name });
            }
            else if ((way ??= await StartAsync(program, jury, request, judging, cancellation)) is { } started)
            {
                judging.Tests.Add(result = await RunAsync(started, jury.Blobs, request, test, selection.IsOpen(test), cancellation));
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

    /// <summary>The way to judge its tests, or null when the source does not compile.</summary>
    private async Task<TestRun?> StartAsync(LazyProgram program, JurySession jury, GradeRequest request, Judging judging, CancellationToken cancellation)
    {
        if (request.Language == SubmittedOutputs.Language)
        {
            return new OutputsRun(SubmittedOutputs.Parse(request.Source), jury);
        }

        var sources = new Sources(request.Source).LinkedFor(request.Problem, request.Language, jury.Blobs);
        var compilation = await program.StartAsync(toolchains.Get(request.Language), sources, cancellation);
        (judging.CompileLog, judging.CompileTime, judging.Warnings) = (compilation.Log, compilation.Time, [.. compilation.Warnings]);
        await request.OnProgress();
        return program.Session is { } session ? ProgramRun.For(session, jury, keepsTranscripts: request.KeepsOutputs) : null;
    }

    private async Task<TestResult> RunAsync(TestRun way, BlobStore store, GradeRequest request, TestCase test, bool isOpen, CancellationToken cancellation)
    {
        if (!TestReadiness.IsBuilt(test, store))
        {
            await tests.EnsureAsync(test, cancellation);
        }

        using var output = scratch.NewFile();
        using var trial = new Trial(test, store.PathOf(test.Input), store.PathOf(test.Answer), output.Path, scratch);
        var result = await way.JudgeAsync(trial, cancellation) with { Key = request.Problem.ResultKey(test) };
        if (!request.KeepsOutputs || (!isOpen && result.Verdict == Verdict.AC))
        {
            return result with { Stderr = "" };
        }

        var fits = new FileInfo(output.Path) is { Exists: true } file && file.Length <= (isOpen ? KeptWhenOpen : KeptWhenHidden).Bytes;
        return result with { Output = fits ? store.Adopt(output) : null };
    }

    /// <summary>Compiled only when a test must really run, so that a rejudge with nothing to run costs nothing.</summary>
    private sealed class LazyProgram(Sandbox sandbox, Compilation? borrowed) : IAsyncDisposable
    {
        private Compilation? own;

        public RunSession? Session { get; private set; }

        public async Task<Compilation> StartAsync(Toolchain toolchain, Sources source, CancellationToken cancellation)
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
