using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Seeds;
using Judge.Data.Storage;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Seeds;

/// <summary>What the visualiser shows of an output.</summary>
/// <param name="Svg">Null if the problem has no painter, or it failed.</param>
/// <param name="Fault">Why the painter failed. It is not for learners.</param>
public sealed record Drawing(string? Svg, IReadOnlyList<(string Name, double Value)> Parts, string? Fault);

public sealed class SeedJudges(CustomInputJudgeFactory inputJudges, Catalogue catalogue, TestBuilder builder)
{
    public SeedJudge Open(ProblemDefinition problem) => Open(problem, new SeededTests(problem, catalogue));

    /// <summary>Several for one problem, to work at the same time.</summary>
    public List<SeedJudge> Open(ProblemDefinition problem, int count)
    {
        var tests = new SeededTests(problem, catalogue);
        return [.. Enumerable.Range(0, count).Select(_ => Open(problem, tests))];
    }

    private SeedJudge Open(ProblemDefinition problem, SeededTests tests) =>
        new(inputJudges.Open(problem), tests, builder);
}

/// <summary>
/// Makes public inputs, and scores and draws outputs for them. It runs the reference solution only for a checker that
/// needs its answer, since on a scored problem that takes as long as the program itself. Make one call at a time.
/// </summary>
public sealed class SeedJudge : IAsyncDisposable
{
    private readonly SeededTests tests;
    private readonly TestBuilder builder;
    private readonly ScratchFile answer;

    private bool? needsAnswer;

    /// <summary>The input that <see cref="answer"/> is for, or null while that file is empty.</summary>
    private string? answered;

    internal SeedJudge(CustomInputJudge judge, SeededTests tests, TestBuilder builder)
    {
        (Inner, this.tests, this.builder) = (judge, tests, builder);
        answer = judge.Jury.Scratch.NewFile();
    }

    internal CustomInputJudge Inner { get; }

    private ProblemDefinition Problem => Inner.Jury.Problem;

    /// <inheritdoc cref="SeededTests.WritePublicAsync"/>
    public Task WriteInputAsync(long seed, string path, CancellationToken cancellation) =>
        tests.WritePublicAsync(Inner, seed, path, cancellation);

    /// <summary>Null for a valid input, and for any input where the problem has no validator.</summary>
    public async Task<string?> ErrorOfTypedAsync(string input, CancellationToken cancellation) =>
        SearchRules.CanValidate(Problem) ? await Inner.Validator.ErrorOfTypedAsync(input, cancellation) : null;

    /// <summary>A checker or reference solution that fails gives JE, with a message that only admins may see.</summary>
    public Task<TestResult> CheckAsync(string input, string output, CancellationToken cancellation) =>
        WithAnswerAsync(input, output, () => Inner.CheckAsync(input, output, answer.Path, cancellation), cancellation);

    /// <summary>Runs a program and checks its output, as on a test.</summary>
    public Task<TestResult> JudgeAsync(
        RunSession program,
        string input,
        string output,
        CancellationToken cancellation
    ) =>
        WithAnswerAsync(
            input,
            output,
            () => Inner.JudgeAsync(program, input, output, answer.Path, cancellation),
            cancellation
        );

    public async Task<Drawing> DrawAsync(
        string input,
        string output,
        TestResult result,
        PictureRequest request,
        CancellationToken cancellation
    )
    {
        // Only a painter of the kit is known not to read the answer.
        var wantsAnswer = Problem.Painter is { IsKitClass: false } || await NeedsAnswerAsync(cancellation);
        if (await PrepareAnswerAsync(input, wantsAnswer, cancellation) is { } fault)
        {
            return new Drawing(null, [], fault);
        }

        var painting = Inner.Jury.Painting;
        using var files = new RunFiles(Inner.TemplateTest, input, answer.Path, output, Inner.Jury.Scratch);
        var svg = await painting.DrawAnyAsync(files, result, request, cancellation);
        var parts = result.Objective is null ? [] : await painting.PartsAsync(files, result, cancellation);
        return new Drawing(svg, [.. parts.Take(Bounds.ScoreParts)], svg is null ? painting.Fault : null);
    }

    public ValueTask DisposeAsync()
    {
        answer.Dispose();
        return Inner.DisposeAsync();
    }

    /// <summary>
    /// Found by trial: the checker needs no answer if it gives a test's own answer the same raw value without one.
    /// </summary>
    internal async Task<bool> NeedsAnswerAsync(CancellationToken cancellation)
    {
        if (
            needsAnswer is null
            && Problem is { Objective: not null, Tests: [var test, ..] }
            && Problem.ChecksOutputAlone()
        )
        {
            await builder.EnsureAsync(test, cancellation, Problem);
            var (input, own) = (Inner.Jury.Blobs.PathOf(test.Input), Inner.Jury.Blobs.PathOf(test.Answer));
            await PrepareAnswerAsync(input, isWanted: false, cancellation);
            var without = await Inner.CheckAsync(input, own, answer.Path, cancellation);
            needsAnswer =
                without.Objective is null
                || without.Objective != (await Inner.CheckAsync(input, own, own, cancellation)).Objective;
        }

        // Only an interactor of testlib's kind is given the reference solution's answer.
        return needsAnswer ??= Problem.Interactor is null or { Protocol: Protocol.Testlib };
    }

    private async Task<TestResult> WithAnswerAsync(
        string input,
        string output,
        Func<Task<TestResult>> judge,
        CancellationToken cancellation
    )
    {
        var isNeeded = await NeedsAnswerAsync(cancellation);
        if (await PrepareAnswerAsync(input, isNeeded, cancellation) is { } fault)
        {
            return new TestResult
            {
                Test = "",
                Verdict = Verdict.JE,
                Message = fault,
            };
        }

        // A checker may read the answer only for some inputs.
        var result = await judge();
        if (result.Verdict != Verdict.JE || isNeeded || !Problem.ChecksOutputAlone())
        {
            return result;
        }

        needsAnswer = true;
        return await CheckAsync(input, output, cancellation) with
        {
            Cpu = result.Cpu,
            Wall = result.Wall,
            Memory = result.Memory,
            Stderr = result.Stderr,
        };
    }

    /// <returns>Why the reference solution gave no answer, or null.</returns>
    private async Task<string?> PrepareAnswerAsync(string input, bool isWanted, CancellationToken cancellation)
    {
        var hash = isWanted ? BlobStore.HashOfFile(input) : null;
        if (hash is not null && hash == answered)
        {
            return null;
        }

        answered = null;
        await File.WriteAllBytesAsync(answer.Path, [], cancellation);
        var fault = isWanted ? await Inner.AnswerAsync(input, answer.Path, cancellation) : null;
        answered = fault is null ? hash : null;
        return fault;
    }
}
