using System.Collections.Concurrent;
using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Storage;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Grading;

/// <param name="Run">How the reference solution's run went.</param>
public sealed record MadeAnswer(string Blob, RunResult Run);

/// <summary>The jury's own programs, each compiled once and run in the sandbox as any submission is.</summary>
public sealed class JuryPrograms(Sandbox sandbox, Toolchains toolchains, ScratchSpace scratch, BlobStore blobs) : IDisposable
{
    /// <summary>An answer is right however long it took, so a slow machine must still be able to make it.</summary>
    private const int TimeAllowance = 10;

    private readonly ConcurrentDictionary<string, Compilation> compiled = [];
    private readonly Turns turns = new();

    /// <summary>The program stays ours: do not dispose of it.</summary>
    public async Task<Compilation> CompileAsync(string language, string source, CancellationToken cancellation)
    {
        var key = $"{language}/{BlobStore.HashOf(Encoding.UTF8.GetBytes(source))}";
        using var turn = await turns.TakeAsync(key, cancellation);
        return compiled.GetValueOrDefault(key) ?? (compiled[key] = await sandbox.CompileAsync(toolchains.Get(language), source, cancellation));
    }

    /// <summary>Runs the problem's reference solution on an input, and stores what it prints.</summary>
    public async Task<MadeAnswer> MakeAnswerAsync(ProblemDefinition problem, string inputPath, string inputName, CancellationToken cancellation)
    {
        using var output = scratch.NewFile();
        var run = await RunReferenceAsync(problem, inputPath, output, inputName, cancellation);
        return new MadeAnswer(blobs.Adopt(output), run);
    }

    /// <param name="inputName">How an error names the input.</param>
    /// <exception cref="BadInputException">There is no reference solution, or it does not end normally.</exception>
    public async Task<RunResult> RunReferenceAsync(ProblemDefinition problem, string inputPath, ScratchFile output, string inputName, CancellationToken cancellation)
    {
        var reference = problem.Reference
            ?? throw new BadInputException($"There is no reference solution to make the answer for {inputName}. Give the answer, or add a jury solution that is expected to be accepted.");
        var compilation = await CompileAsync(reference.Language, reference.Source, cancellation);
        var program = compilation.Program ?? throw new BadInputException($"The reference solution {reference.Name} does not compile:\n{compilation.Log}");
        await using var session = await sandbox.StartAsync(program, cancellation);
        var run = await session.RunAsync(new RunRequest(inputPath, output.Path, problem.Limits.Time * TimeAllowance, problem.Limits.Memory, problem.Limits.Output), cancellation);
        return run.Verdict == Verdict.AC ? run : throw new BadInputException($"The reference solution {reference.Name} got {run.Verdict} on {inputName}. {run.Detail}");
    }

    public void Dispose()
    {
        foreach (var compilation in compiled.Values)
        {
            compilation.Program?.Dispose();
        }
    }
}
