using System.Collections.Concurrent;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Storage;
using Judge.Worker.Languages;
using Judge.Worker.Running;
using Judge.Worker.Seeds;

namespace Judge.Worker.Benching;

public sealed record BenchProgram(string Name, Language Language, string Source);

/// <param name="Jobs">How many programs run at once.</param>
public sealed record BenchRequest(
    ProblemDefinition Problem,
    IReadOnlyList<BenchProgram> Programs,
    IReadOnlyList<long> Seeds,
    int Jobs
)
{
    /// <summary>Run even what is remembered.</summary>
    public bool RunsAgain { get; init; }

    /// <summary>Called from any thread, with the number of runs that are done.</summary>
    public Action<int>? OnProgress { get; init; }
}

/// <param name="Output">A path. The file is missing if it was not kept.</param>
public sealed record BenchCell(BenchRun Run, bool IsRemembered, string Output);

/// <param name="Input">A path.</param>
/// <param name="Best">The best raw value of all programs that have been tried on this input.</param>
/// <param name="Cells">One for each program.</param>
public sealed record BenchRow(long Seed, string Input, double? Best, IReadOnlyList<BenchCell> Cells);

/// <summary>Runs programs on the public inputs of many seeds, in the sandbox and under the problem's limits.</summary>
public sealed class Bench(
    SeedJudges judges,
    BenchStore store,
    Sandbox sandbox,
    Toolchains toolchains,
    BlobStore blobs,
    ScratchSpace scratch
)
{
    /// <exception cref="BadInputException">A program does not compile, or a seed gives no input.</exception>
    public async Task<List<BenchRow>> RunAsync(BenchRequest request, CancellationToken cancellation)
    {
        var (problem, programs, seeds) = (request.Problem, request.Programs, request.Seeds);
        var compiled = programs
            .Select(one => new Lazy<Task<CompiledProgram>>(() => CompileAsync(one, problem, cancellation)))
            .ToList();
        List<string> keys =
        [
            .. programs.Select(one =>
                Checks.Fingerprint((one.Language.Id, one.Language.Version, one.Source).ToString())
            ),
        ];
        var problemKey = problem.SeedsKey();
        var inputs = new ConcurrentDictionary<long, Lazy<Task<string>>>();

        // Two programs with the same source are one run, so the second takes the result of the first.
        ConcurrentQueue<(long Seed, int Program)> work = new(
            from seed in seeds
            from key in keys.Distinct()
            select (seed, keys.IndexOf(key))
        );
        var unprepared = new ConcurrentQueue<long>(seeds);
        var (cells, done) = (new ConcurrentDictionary<(long, string), BenchCell>(), 0);
        try
        {
            await Parallel.ForEachAsync(
                judges.Open(problem, Math.Min(request.Jobs, work.Count)),
                new ParallelOptions { MaxDegreeOfParallelism = request.Jobs, CancellationToken = cancellation },
                WorkAsync
            );
        }
        finally
        {
            foreach (var program in compiled.Where(one => one.IsValueCreated).Select(one => one.Value))
            {
                await ((Task)program).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                (program.IsCompletedSuccessfully ? await program : null)?.Dispose();
            }
        }

        List<BenchRow> rows = [];
        foreach (var seed in seeds)
        {
            var best = problem.Objective?.BestOf(store.All(await inputs[seed].Value).Select(run => run.Objective));
            rows.Add(
                new BenchRow(seed, store.InputPath(problemKey, seed), best, keys.ConvertAll(key => cells[(seed, key)]))
            );
        }

        return rows;

        async ValueTask WorkAsync(SeedJudge opened, CancellationToken stop)
        {
            await using var judge = opened;
            Dictionary<int, RunSession> sessions = [];
            try
            {
                while (work.TryDequeue(out var next))
                {
                    var (input, key) = (store.InputPath(problemKey, next.Seed), keys[next.Program]);
                    var inputKey = await InputKeyAsync(next.Seed);
                    var known = request.RunsAgain ? null : store.Find(inputKey, key);
                    if (known is null && !sessions.ContainsKey(next.Program))
                    {
                        // A compiler keeps only one core busy, so later inputs are made while it runs.
                        var program = compiled[next.Program].Value;
                        while (!program.IsCompleted && unprepared.TryDequeue(out var later))
                        {
                            await InputKeyAsync(later);
                        }

                        sessions[next.Program] = await sandbox.StartAsync(await program, stop);
                    }

                    var run = known ?? await RunAsync(judge, sessions[next.Program], input, (inputKey, key), stop);
                    cells[(next.Seed, key)] = new BenchCell(run, known is not null, store.OutputPath(inputKey, key));
                    request.OnProgress?.Invoke(Interlocked.Increment(ref done));
                }
            }
            finally
            {
                foreach (var session in sessions.Values)
                {
                    await session.DisposeAsync();
                }
            }

            Task<string> InputKeyAsync(long seed) =>
                inputs
                    .GetOrAdd(seed, _ =>
                        new(() => PrepareAsync(judge, problem, seed, store.InputPath(problemKey, seed), stop))
                    )
                    .Value;
        }
    }

    private async Task<BenchRun> RunAsync(
        SeedJudge judge,
        RunSession program,
        string input,
        (string Input, string Program) keys,
        CancellationToken cancellation
    )
    {
        using var output = scratch.NewFile();
        var result = await judge.JudgeAsync(program, input, output.Path, cancellation);
        var run = new BenchRun(result.Verdict, result.Objective, (long)result.Cpu.TotalMilliseconds, result.Message);
        if (result.Verdict != Verdict.JE)
        {
            store.Keep(keys.Input, keys.Program, run, output);
        }

        return run;
    }

    /// <summary>Makes a seed's input, unless it is there.</summary>
    /// <returns>A key of all that a result on it depends on, but the program.</returns>
    private async Task<string> PrepareAsync(
        SeedJudge judge,
        ProblemDefinition problem,
        long seed,
        string path,
        CancellationToken cancellation
    )
    {
        if (!File.Exists(path))
        {
            using var input = scratch.NewFile();
            await judge.WriteInputAsync(seed, input.Path, cancellation);
            BenchStore.Keep(input, path);
        }

        var test = judge.Inner.TemplateTest with
        {
            Input = BlobStore.HashOfFile(path),
            Answer = await judge.NeedsAnswerAsync(cancellation) ? Checks.Fingerprint(problem.Reference) : "",
        };
        return Checks.Fingerprint($"{problem.ResultKey(test)}*{toolchains.Offered.TimeScale}");
    }

    private async Task<CompiledProgram> CompileAsync(
        BenchProgram program,
        ProblemDefinition problem,
        CancellationToken cancellation
    )
    {
        var compilation = await sandbox.CompileAsync(
            toolchains.Get(program.Language.Id),
            new Sources(program.Source).LinkedFor(problem, program.Language.Id, blobs),
            cancellation
        );
        return compilation.Program
            ?? throw new BadInputException($"{program.Name} does not compile:\n{compilation.Log}");
    }
}
