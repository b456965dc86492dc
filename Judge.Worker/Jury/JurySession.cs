using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Worker.Evaluation;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// One problem's jury programs during one piece of work. Each gets its sandbox when first needed, and takes one run at
/// a time.
/// </summary>
internal sealed class JurySession(
    ProblemDefinition problem,
    BlobStore blobs,
    JuryPrograms programs,
    Sandbox sandbox,
    ScratchSpace scratch
) : IAsyncDisposable
{
    private static readonly ByteSize Memory = ByteSize.FromMegabytes(2048),
        Output = ByteSize.FromMegabytes(64);

    private readonly Dictionary<object, RunSession> sessions = new(ReferenceEqualityComparer.Instance);

    public ProblemDefinition Problem => problem;

    public BlobStore Blobs => blobs;

    public ScratchSpace Scratch => scratch;

    /// <summary>A run under the limits of jury programs.</summary>
    public RunRequest Call(string inputPath, string outputPath) =>
        new(inputPath, outputPath, problem.Limits.JuryTime, Memory, Output);

    /// <param name="role">What messages call it: "checker".</param>
    /// <exception cref="BadInputException">It does not compile.</exception>
    public Task<RunSession> StartAsync(string role, JuryProgram program, CancellationToken cancellation) =>
        StartAsync(
            program,
            $"The {role} {program.Name}",
            () => programs.CompileAsync(program, role, blobs, cancellation),
            cancellation
        );

    /// <inheritdoc cref="StartAsync(string, JuryProgram, CancellationToken)"/>
    public Task<RunSession> StartAsync(JurySolution reference, CancellationToken cancellation) =>
        StartAsync(
            reference,
            $"The reference solution {reference.Name}",
            () => programs.CompileAsync(reference, problem, blobs, cancellation),
            cancellation
        );

    /// <summary>Applies the test's comparison or the problem's checker. A checker that fails gives JE.</summary>
    public async Task<TestResult> CheckAsync(Trial trial, CancellationToken cancellation)
    {
        var checker = trial.Test.Comparison ?? problem.Checker;
        if (checker is not { Kind: CheckerKind.Uploaded, Program: { } program })
        {
            await using FileStream input = File.OpenRead(trial.Input),
                output = File.OpenRead(trial.Output),
                answer = File.OpenRead(trial.Answer);
            return OutputCheck.Check(problem with { Checker = checker }, trial.Test.Name, input, output, answer);
        }

        using var printed = scratch.NewFile();
        var dialect = Dialect.Of(checker.Protocol);
        var call = dialect.CallChecker(Call("", printed.Path), trial);
        call = call with { Arguments = [.. call.Arguments, .. checker.Arguments, .. trial.Test.CheckerArguments] };
        var run = await (await StartAsync("checker", program, cancellation)).RunAsync(call, cancellation);
        return dialect.Read("checker", run, call, checker.Scale).On(problem, trial.Test);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var session in sessions.Values)
        {
            await session.DisposeAsync();
        }
    }

    private async Task<RunSession> StartAsync(
        object key,
        string who,
        Func<Task<Compilation>> compile,
        CancellationToken cancellation
    )
    {
        if (sessions.TryGetValue(key, out var started))
        {
            return started;
        }

        var compilation = await compile();
        return sessions[key] = await sandbox.StartAsync(
            compilation.Program ?? throw new BadInputException($"{who} does not compile:\n{compilation.Log}"),
            cancellation
        );
    }
}
