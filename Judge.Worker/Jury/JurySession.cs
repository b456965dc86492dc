using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Packages.Programs;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// The sandboxes of one problem's jury programs, for the length of one job. Each program gets its sandbox when it is
/// first needed, and takes one run at a time.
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
    private readonly Dictionary<object, Compilation> compilations = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<RunSession, List<RunSession>> siblings = [];

    private readonly Dictionary<JuryProgram, string> warmKeys = new(ReferenceEqualityComparer.Instance);

    public ProblemDefinition Problem => problem;

    public Painting Painting => field ??= new Painting(this);

    public BlobStore Blobs => blobs;

    public ScratchSpace Scratch => scratch;

    /// <summary>Builds a run request with the limits of jury programs.</summary>
    public RunRequest Call(string inputPath, string outputPath) =>
        new(inputPath, outputPath, problem.Limits.JuryTime, Memory, Output);

    /// <param name="role">The word for the program in error messages, such as "checker".</param>
    /// <exception cref="BadInputException">The program does not compile.</exception>
    public Task<RunSession> StartAsync(string role, JuryProgram program, CancellationToken cancellation) =>
        StartAsync(
            program,
            program.Name == role ? $"The {role}" : $"The {role} {program.Name}",
            () => programs.CompileAsync(program, role, problem, blobs, cancellation),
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

    /// <summary>Makes one call of a program. A class of the kit stays warm for the next, where that is safe.</summary>
    /// <inheritdoc cref="StartAsync(string, JuryProgram, CancellationToken)"/>
    public async Task<RunResult> RunAsync(
        string role,
        JuryProgram program,
        RunRequest call,
        CancellationToken cancellation
    )
    {
        var warm =
            program.IsKitClass && !program.Files.Any(file => file.InWorkingFolder)
                ? await sandbox.WarmPrograms.RunAsync(
                    warmKeys.GetValueOrDefault(program) ?? (warmKeys[program] = role + Checks.Fingerprint(program)),
                    () => programs.CompileAsync(program, role, problem, blobs, cancellation),
                    call,
                    cancellation
                )
                : null;
        return warm ?? await (await StartAsync(role, program, cancellation)).RunAsync(call, cancellation);
    }

    /// <summary>Further sandboxes of a submission, for a problem that runs several processes of it at once.</summary>
    public async Task<IReadOnlyList<RunSession>> SiblingsOfAsync(
        RunSession submission,
        int count,
        CancellationToken cancellation
    )
    {
        var started = siblings.GetValueOrDefault(submission) ?? [];
        while (started.Count < count)
        {
            started.Add(await sandbox.StartAsync(submission.Program, cancellation));
            siblings[submission] = started;
        }

        return started;
    }

    public async Task StopSiblingsOfAsync(RunSession submission)
    {
        foreach (var sibling in siblings.Remove(submission, out var started) ? started : [])
        {
            await sibling.DisposeAsync();
        }
    }

    /// <summary>Applies the test's comparison or the problem's checker. A checker that fails gives JE.</summary>
    public async Task<TestResult> CheckAsync(RunFiles files, CancellationToken cancellation)
    {
        var checker = files.Test.Comparison ?? problem.Checker;
        if (checker is not { Kind: CheckerKind.Uploaded, Program: { } program })
        {
            var compared = problem with { Checker = checker };
            return OutputCheck.Check(compared, files.Test.Name, files.Input, files.Output, files.Answer);
        }

        var response = await RunCheckerAsync(checker, program, files, cancellation);

        // On a test that is worth nothing, no points mean a wrong output, unless the jury's own answer gets none too.
        if (
            response is { Verdict: Verdict.AC, Number: 0, Scale: ScoreScale.Points, AcceptsOutright: false }
            && problem.Objective is null
            && problem.WorthOf(files.Test) == 0
        )
        {
            using var own = new RunFiles(files.Test, files.Input, files.Answer, files.Answer, scratch);
            if (await RunCheckerAsync(checker, program, own, cancellation) is { Number: 0 })
            {
                response = response with { Number = null };
            }
        }

        return response.On(problem, files.Test);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var session in sessions.Values.Concat(siblings.Values.SelectMany(started => started)))
        {
            await session.DisposeAsync();
        }

        foreach (var compilation in compilations.Values)
        {
            compilation.Program?.Dispose();
        }
    }

    public async Task<CheckerResponse> RunCheckerAsync(
        CheckerChoice checker,
        JuryProgram program,
        RunFiles files,
        CancellationToken cancellation
    )
    {
        using var printed = scratch.NewFile();
        var adapter = ProtocolAdapter.Of(checker.Protocol, program);
        var call = adapter.CallChecker(Call("", printed.Path), files);
        call = call with { Arguments = [.. call.Arguments, .. checker.Arguments, .. files.Test.CheckerArguments] };
        var run = await RunAsync("checker", program, call, cancellation);
        return adapter.Read("checker", run, call, checker.Scale);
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

        var compilation = compilations.GetValueOrDefault(key) ?? (compilations[key] = await compile());
        return sessions[key] = await sandbox.StartAsync(
            compilation.Program
                ?? throw new BadInputException(
                    compilation.Log.Contains($"{Testlib.FileName}: No such file", StringComparison.Ordinal)
                        ? $"{who} does not compile, because it has no {Testlib.FileName}. Put that beside it. "
                            + $"{Testlib.Cure} Then save or import the program again."
                        : $"{who} does not compile:\n{compilation.Log}"
                ),
            cancellation
        );
    }
}
