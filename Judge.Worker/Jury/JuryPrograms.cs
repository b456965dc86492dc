using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <param name="Run">How the reference solution's run went.</param>
public sealed record MadeAnswer(string Blob, RunResult Run);

/// <summary>Compiles the jury's programs, once each, and runs them in the sandbox like any submission.</summary>
public sealed class JuryPrograms(Sandbox sandbox, Toolchains toolchains, ScratchSpace scratch, BlobStore blobs)
{
    /// <summary>
    /// The multiple of the time limit that the reference solution gets when it makes an answer. A slow machine must
    /// still be able to make it, and the answer is right however long it took.
    /// </summary>
    private const int TimeAllowance = 10;

    /// <summary>The time limit for runs on a problem whose own limit has not been derived yet.</summary>
    internal static readonly TimeSpan OpenTimeLimit = TimeSpan.FromSeconds(60);

    /// <summary>Compiles a solution, unless it is cached. The caller disposes of the program.</summary>
    public Task<Compilation> CompileAsync(
        JurySolution solution,
        ProblemDefinition problem,
        BlobStore store,
        CancellationToken cancellation
    ) => CompileAsync(solution.Language, Sources.Of(solution, problem, store), cancellation);

    /// <summary>Whether a solution's language is installed here, and permitted by the problem.</summary>
    public bool CanRun(JurySolution solution, ProblemDefinition problem) =>
        toolchains.Offered.Find(solution.Language) is not null && problem.Permits(solution.Language);

    /// <summary>Runs the problem's reference solution on an input, and stores what it prints.</summary>
    public async Task<MadeAnswer> MakeAnswerAsync(
        ProblemDefinition problem,
        string inputPath,
        string inputName,
        CancellationToken cancellation
    )
    {
        using var output = scratch.NewFile();
        var run = await RunReferenceAsync(problem, inputPath, output, inputName, cancellation);
        return new MadeAnswer(blobs.Adopt(output), run);
    }

    /// <param name="inputName">How an error names the input.</param>
    /// <exception cref="BadInputException">There is no reference solution, or it does not end normally.</exception>
    public async Task<RunResult> RunReferenceAsync(
        ProblemDefinition problem,
        string inputPath,
        ScratchFile output,
        string inputName,
        CancellationToken cancellation
    )
    {
        await using var jury = Open(problem, blobs);
        return await RunReferenceAsync(jury, new TestCase("", "", ""), inputPath, output, inputName, cancellation);
    }

    /// <summary>
    /// Applies the problem's checker to three files. It uses the checker settings of the test that has this input, or
    /// else those of the first hidden test.
    /// </summary>
    public async Task<TestResult> CheckAsync(
        ProblemDefinition problem,
        string inputPath,
        string outputPath,
        string answerPath,
        CancellationToken cancellation
    )
    {
        var input = BlobStore.HashOfFile(inputPath);
        var test = problem.Tests.FirstOrDefault(test => test.Input == input)
            ?? problem.Tests.FirstOrDefault(test => !test.IsSample)
            ?? new TestCase("", "", "");
        await using var jury = Open(problem, blobs);
        using var files = new RunFiles(test, inputPath, answerPath, outputPath, scratch);
        return await jury.CheckAsync(files, cancellation);
    }

    internal JurySession Open(ProblemDefinition problem, BlobStore store) =>
        new(problem, store, this, sandbox, scratch);

    internal Task<Compilation> CompileAsync(
        JuryProgram program,
        string role,
        ProblemDefinition problem,
        BlobStore store,
        CancellationToken cancellation
    ) =>
        toolchains.Offered.Find(program.Language) is not null
            ? CompileAsync(
                program.Language,
                Sources.Of(program, role, store) with
                {
                    Macros = problem.Macros ?? [],
                },
                cancellation
            )
            : throw new BadInputException($"The {role} {program.Name} {NotOffered(program.Language)}");

    internal async Task<RunResult> RunReferenceAsync(
        JurySession jury,
        TestCase test,
        string inputPath,
        ScratchFile output,
        string inputName,
        CancellationToken cancellation
    )
    {
        var problem = jury.Problem;
        var reference = problem.JurySolutions.FirstOrDefault(solution =>
            solution.Expected.DemandsAcceptance() && CanRun(solution, problem)
        )
            ?? throw new BadInputException(
                $"There is no reference solution to make the answer for {inputName}. "
                    + (
                        problem.Reference is { } unrun && problem.Permits(unrun.Language)
                            ? $"The solution {unrun.Name} {NotOffered(unrun.Language)}"
                            : "Give the answer, or add a jury solution that is expected to be accepted."
                    )
            );
        using var files = new RunFiles(test, inputPath, "/dev/null", output.Path, scratch);
        var timeLimit = problem.TimeRule is null ? problem.Limits.Time * TimeAllowance : OpenTimeLimit;
        var run = await ProgramRun
            .For(await jury.StartAsync(reference, cancellation), jury)
            .AnswerAsync(files, timeLimit, cancellation);
        return run.Verdict == Verdict.AC
            ? run
            : throw new BadInputException(
                $"The reference solution {reference.Name} got {run.Verdict} on {inputName}. {run.Detail}"
            );
    }

    private string NotOffered(string language) =>
        toolchains.Missing.FirstOrDefault(missing => missing.Id == language) is { } toolchain
            ? $"is written in {toolchain.Name}, which is not installed here. {toolchain.Cure}"
            : $"is written in '{language}', which is not offered here. 'judge doctor' says how to install a language.";

    /// <summary>
    /// A package seldom says which C++ it is written in, so a source that does not compile is tried in the language's
    /// other versions. If none takes it, the first one's errors are shown.
    /// </summary>
    private async Task<Compilation> CompileAsync(string language, Sources sources, CancellationToken cancellation)
    {
        Compilation? first = null;
        var versions = toolchains
            .Offered.All.Select(one => one.Id)
            .Where(id => LanguageVersions.BaseOf(id) == LanguageVersions.BaseOf(language));
        foreach (var id in versions.Prepend(language).Distinct())
        {
            var compilation = await sandbox.CompileAsync(toolchains.Get(id), sources, ProgramOwner.Jury, cancellation);
            if (compilation.Program is not null)
            {
                return compilation;
            }

            first ??= compilation;
        }

        return first!;
    }
}
