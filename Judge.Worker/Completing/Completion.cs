using Judge.App.Problems;
using Judge.Core;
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
    InputValidation validation,
    Calibration calibration,
    TestBuilder builder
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
            await (TestReadiness.IsIntact(test, blobs) ? Task.CompletedTask : builder.EnsureAsync(test, cancellation));
        }

        await using (var jury = programs.Open(problem, blobs))
        {
            var validators = await CompileAsync(jury, warnings, progress, cancellation);
            problem = await MakeAsync(
                problem,
                "Generating inputs",
                test => !test.HasInput,
                test => GenerateAsync(jury, test, cancellation),
                "Inputs generated"
            );
            await ValidateAsync(problem with { Validators = validators }, blobs, progress, cancellation);
            done.AddRange(validators.Count > 0 ? [$"Inputs validated: {problem.Tests.Count}."] : []);
            problem = await MakeAsync(
                problem,
                "Making answers",
                test => !test.HasAnswer,
                test => AnswerAsync(jury, test, cancellation),
                "Answers made"
            );
        }

        return await calibration.CalibrateAsync(new Completed(problem, done, warnings), blobs, progress, cancellation);

        async Task<ProblemDefinition> MakeAsync(
            ProblemDefinition before,
            string doing,
            Func<TestCase, bool> lacks,
            Func<TestCase, Task<TestCase>> make,
            string made
        )
        {
            var tests = before.Tests.ToArray();
            var lacking = tests.Index().Where(entry => lacks(entry.Item)).ToList();
            foreach (var (count, (index, test)) in lacking.Index())
            {
                progress?.Report(new CompletionStep(doing, count, lacking.Count));
                tests[index] = await make(test);
            }

            done.AddRange(lacking.Count > 0 ? [$"{made}: {lacking.Count}."] : []);
            return before with { Tests = tests };
        }
    }

    /// <returns>
    /// The validators that compile. A broken validator only gives a warning, because validators never affect a verdict.
    /// </returns>
    private static async Task<List<Validator>> CompileAsync(
        JurySession jury,
        List<string> warnings,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        var problem = jury.Problem;
        progress?.Report(new CompletionStep("Compiling the jury's programs", 0, 1));
        if (problem.Checker is { Kind: CheckerKind.Uploaded, Program: { } checker })
        {
            await jury.StartAsync("checker", checker, cancellation);
        }

        if (problem.Interactor is { } interactor)
        {
            await jury.StartAsync("interactor", interactor.Program, cancellation);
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
                warnings.Add($"A validator was not run. {JuryMessage.Join(error.Message)}");
            }
        }

        return working;
    }

    private static async Task<TestCase> GenerateAsync(JurySession jury, TestCase test, CancellationToken cancellation)
    {
        var generation = test.Generation
            ?? throw new BadInputException($"Test {test.Name} has no input, and no generator to make one.");
        var session = await jury.StartAsync(
            "generator",
            jury.Problem.Generators.First(generator => generator.Name == generation.Generator),
            cancellation
        );
        using var input = jury.Scratch.NewFile();
        var call = jury.Call("", input.Path) with
        {
            Arguments = generation.Arguments,
            OutputName = generation.File,
            OutputLimit = ByteSize.FromMegabytes(512),
        };
        var run = await session.RunAsync(call, cancellation);
        if (run.Verdict != Verdict.AC || !File.Exists(input.Path))
        {
            var cause = run.Verdict == Verdict.AC ? $"It did not write the file {generation.File}." : run.Detail;
            throw new BadInputException(
                $"'{string.Join(' ', generation.Arguments.Prepend(generation.Generator))}' did not make test "
                    + $"{test.Name}. {JuryMessage.Join(cause, run.Stderr)}"
            );
        }

        return test with
        {
            Input = jury.Blobs.Adopt(input),
        };
    }

    private async Task ValidateAsync(
        ProblemDefinition problem,
        BlobStore blobs,
        IProgress<CompletionStep>? progress,
        CancellationToken cancellation
    )
    {
        var errors = await validation.ErrorsAsync(
            problem,
            problem.Tests,
            blobs,
            count => progress?.Report(new CompletionStep("Validating inputs", count, problem.Tests.Count)),
            cancellation
        );
        if (errors.Count > 0)
        {
            throw new BadInputException(
                string.Join('\n', errors.Take(ErrorsShown))
                    + (errors.Count > ErrorsShown ? $"\nIn all, {errors.Count} inputs are invalid." : "")
            );
        }
    }

    private async Task<TestCase> AnswerAsync(JurySession jury, TestCase test, CancellationToken cancellation)
    {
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
