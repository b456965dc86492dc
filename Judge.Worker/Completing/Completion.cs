using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>
/// Fills in the parts of a problem that its jury programs produce: generated inputs, answers, the time limit and the
/// jury's raw value.
/// </summary>
public sealed class Completion(
    JuryPrograms programs,
    TestSteps steps,
    InputValidation validation,
    Calibration calibration,
    TestBuilder builder,
    TestArranging arranging
)
{
    private const int ErrorsShown = 3;

    /// <summary>
    /// Completes the problem. Even when nothing is missing, it checks that the jury's programs compile and that the
    /// inputs are valid.
    /// </summary>
    /// <param name="blobs">
    /// The store for all reads and writes. Pass a <see cref="StagedBlobs"/> so that a failure stores nothing.
    /// </param>
    /// <exception cref="BadInputException">A program or a test is at fault, and the message names it.</exception>
    public async Task<Completed> CompleteAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        if (JudgingRules.Errors(problem).ToList() is { Count: > 0 } faults)
        {
            throw new BadInputException(string.Join(" ", faults));
        }

        List<string> done = [],
            warnings = [];
        foreach (
            var test in problem
                .Tests.Where(test => test.HasInput)
                .Select(test => test.HasAnswer ? test : test with { Answer = test.Input })
        )
        {
            await (
                TestReadiness.IsIntact(test, blobs)
                    ? Task.CompletedTask
                    : builder.EnsureAsync(test, cancellation, problem)
            );
        }

        var validators = await CompileAsync(problem, blobs, warnings, progress, cancellation);
        if (problem.NeedsArranging())
        {
            problem = await arranging.ArrangeAsync(problem, blobs, int.MaxValue, progress, cancellation);
        }

        problem = await MakeAsync(
            problem,
            "Generating inputs",
            test => !test.HasInput,
            GenerateAsync,
            "Inputs generated"
        );
        var onValidated = Reporter(progress, "Validating inputs", problem.Tests.Count);
        await RequireValidAsync(
            problem with
            {
                Validators = validators.FindAll(one => !one.IsOptional),
            },
            blobs,
            onValidated,
            cancellation
        );
        foreach (var optional in validators.FindAll(one => one.IsOptional))
        {
            var errors = validation.EachErrorAsync(
                problem with
                {
                    Validators = [optional],
                },
                problem.Tests,
                blobs,
                onValidated,
                cancellation
            );
            if (await errors.FirstOrDefaultAsync(cancellation) is { } error)
            {
                warnings.Add($"A validator is left out, because it does not accept the package's own tests. {error}");
                validators.Remove(optional);
            }
        }

        problem = WithoutOptional(problem, kept: validators);
        done.AddRange(validators.Count > 0 ? [$"Inputs validated: {problem.Tests.Count}."] : []);
        problem = await MakeAsync(problem, "Making answers", test => !test.HasAnswer, AnswerAsync, "Answers made");
        await using (var jury = programs.Open(problem, blobs))
        {
            warnings.AddRange(await JuryTrials.FaultsAsync(jury, cancellation));
        }

        return await calibration.CalibrateAsync(new Completed(problem, done, warnings), blobs, progress, cancellation);

        async Task<ProblemDefinition> MakeAsync(
            ProblemDefinition before,
            string doing,
            Func<TestCase, bool> lacks,
            Func<JurySession, TestCase, CancellationToken, Task<TestCase>> make,
            string made
        )
        {
            List<TestCase> lacking = [.. before.Tests.Where(lacks)];
            Queue<TestCase> results = new(
                await steps
                    .RunAsync(before, blobs, lacking, make, Reporter(progress, doing, lacking.Count), cancellation)
                    .ToListAsync(cancellation)
            );
            done.AddRange(lacking.Count > 0 ? [$"{made}: {lacking.Count}."] : []);
            return before with { Tests = [.. before.Tests.Select(test => lacks(test) ? results.Dequeue() : test)] };
        }
    }

    private static Action<int> Reporter(IProgress<CompletionStep>? progress, string doing, int total) =>
        count => progress?.Report(new CompletionStep(doing, count, total));

    /// <summary>Makes the optional validators that work ordinary ones, and drops the others.</summary>
    private static ProblemDefinition WithoutOptional(ProblemDefinition problem, List<Validator> kept)
    {
        var left = problem.Validators.Where(one => !one.IsOptional || kept.Contains(one)).ToList();
        return problem.Validators.Any(one => one.IsOptional)
            ? problem with
            {
                Validators = left.ConvertAll(one => one with { IsOptional = false }),
                Groups =
                    left.Count > 0
                        ? problem.Groups
                        : [.. problem.Groups.Select(group => group with { ValidatorArguments = [] })],
            }
            : problem;
    }

    /// <returns>
    /// The validators that compile. A broken validator only gives a warning, because validators never affect a verdict.
    /// </returns>
    private async Task<List<Validator>> CompileAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        List<string> warnings,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        await using var jury = programs.Open(problem, blobs);
        progress?.Report(new CompletionStep("Compiling the jury's programs", 0, 1));
        if (problem.Checker is { Kind: CheckerKind.Uploaded, Program: { } checker })
        {
            await jury.StartAsync("checker", checker, cancellation);
        }

        if (problem.Interactor is { } interactor)
        {
            await jury.StartAsync("interactor", interactor.Program, cancellation);
        }

        if (problem.Painter is { } painter)
        {
            await jury.StartAsync("painter", painter, cancellation);
        }

        List<Validator> working = [];
        foreach (var validator in problem.Validators)
        {
            try
            {
                await jury.StartAsync("validator", validator.Program, cancellation);
                working.Add(validator);
            }
            catch (BadInputException error)
            {
                warnings.Add(
                    $"A validator {(validator.IsOptional ? "is left out" : "was not run")}. {JuryMessage.Join(error.Message)}"
                );
            }
        }

        return working;
    }

    /// <summary>Makes a test's input, and its answer if the generator writes one. What the test has is kept.</summary>
    internal static async Task<TestCase> GenerateAsync(JurySession jury, TestCase test, CancellationToken cancellation)
    {
        using var input = jury.Scratch.NewFile();
        using var answer = test is { Generation.WritesAnswer: true, HasAnswer: false } ? jury.Scratch.NewFile() : null;
        await GenerateAsync(jury, test, input.Path, answer?.Path, cancellation);
        return test with
        {
            Input = test.HasInput ? test.Input : jury.Blobs.Adopt(input),
            Answer = answer is null ? test.Answer : jury.Blobs.Adopt(answer),
        };
    }

    /// <summary>Runs a test's generator, and stores nothing.</summary>
    /// <param name="answer">The file for what it writes to standard error, or null.</param>
    internal static async Task GenerateAsync(
        JurySession jury,
        TestCase test,
        string input,
        string? answer,
        CancellationToken cancellation
    )
    {
        var generation = test.Generation
            ?? throw new BadInputException($"Test {test.Name} has no input, and no generator to make one.");
        var generator = jury.Problem.Generators.First(generator => generator.Name == generation.Generator);
        var given =
            generation.StandardInput is not { } name ? ""
            : generator.Files.FirstOrDefault(file => file.Name == name) is { } found
                ? jury.Blobs.RecheckedPathOf(found.Blob)
            : throw new BadInputException(
                $"The generator {generator.Name} has no file {name} to read for test {test.Name}."
            );
        var session = await jury.StartAsync("generator", generator, cancellation);
        var call = jury.Call(given, input) with
        {
            Arguments = generation.ArgumentsFor(test),
            OutputName = generation.File,
            OutputLimit = ByteSize.FromMegabytes(512),
        };
        var run = await session.RunThroughAsync(call, job =>
            session.RunOnceAsync(job with { Error = answer ?? "" }, cancellation)
        );
        if (run.Verdict != Verdict.AC || !File.Exists(input))
        {
            var cause = run.Verdict == Verdict.AC ? $"It did not write the file {generation.File}." : run.Detail;
            throw new BadInputException(
                $"'{string.Join(' ', generation.Arguments.Prepend(generation.Generator))}' did not make test "
                    + $"{test.Name}. {JuryMessage.Join(cause, run.Stderr)}\n"
                    + (
                        run.Detail.Contains("No module named", StringComparison.Ordinal)
                            ? "Put that module beside the generator, or give the test's input as a file."
                            : "Mend the generator, or give the test's input as a file."
                    )
            );
        }
    }

    private async Task RequireValidAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        Action<int> onTest,
        CancellationToken cancellation
    )
    {
        var errors = await validation.ErrorsAsync(problem, problem.Tests, blobs, onTest, cancellation);
        if (errors.Count > 0)
        {
            throw new BadInputException(
                string.Join('\n', errors.Take(ErrorsShown))
                    + (errors.Count > ErrorsShown ? $"\nIn all, {errors.Count} inputs are invalid." : "")
            );
        }
    }

    internal async Task<TestCase> AnswerAsync(JurySession jury, TestCase test, CancellationToken cancellation)
    {
        if (jury.Problem.GeneratesAnswer(test))
        {
            return await GenerateAsync(jury, test, cancellation);
        }

        if (
            jury.Problem.Interactor is { } interactor
            && (interactor.Protocol != Protocol.Testlib || jury.Problem.Reference is null)
        )
        {
            return test with { Answer = jury.Blobs.Add([]) };
        }

        using var answer = jury.Scratch.NewFile();
        await programs.RunReferenceAsync(
            jury,
            test,
            jury.Blobs.PathOf(test.Input),
            answer,
            $"test {test.Name}",
            cancellation
        );
        return test with { Answer = jury.Blobs.Adopt(answer) };
    }
}
