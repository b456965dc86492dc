using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Completing;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Judges on inputs that are not among a problem's tests: it validates one, makes its answer and checks an output.
/// Files are named by paths of the host, and it takes one call at a time.
/// </summary>
public sealed class CustomInputJudge : IAsyncDisposable
{
    private readonly JuryPrograms programs;
    private readonly AnswerCache answers;
    private readonly BuiltInProblem? builtIn;
    private readonly JurySolution? reference;
    private readonly string answerKey;

    /// <summary>
    /// Lends its checker's settings. The last test is the likeliest to be free of a subtask's own rules; as a sample it
    /// keeps a transcript.
    /// </summary>
    private readonly TestCase model;

    /// <summary>
    /// Each different way in which the uploaded validators are called on a test. An input is valid if it could be any
    /// of the tests.
    /// </summary>
    private readonly List<List<(Validator Validator, IReadOnlyList<string> Arguments)>> validations;

    internal CustomInputJudge(JurySession jury, JuryPrograms programs, AnswerCache answers)
    {
        (Jury, this.programs, this.answers) = (jury, programs, answers);
        var problem = jury.Problem;
        builtIn = BuiltInProblem.Find(problem.BuiltIn ?? "");
        reference = problem.JurySolutions.FirstOrDefault(solution =>
            solution.Expected.DemandsAcceptance() && programs.CanRun(solution, problem)
        );
        List<TestCase> tests =
        [
            .. problem.Tests.Reverse().OrderBy(test => test.IsSample).DefaultIfEmpty(new TestCase("", "", "")),
        ];
        model = tests[0] with { Input = "", Answer = "", IsSample = true };
        answerKey = problem.ResultKey(model with { Answer = JsonSerializer.Serialize(reference) });
        validations =
        [
            .. tests
                .Select(test =>
                    problem
                        .Validators.SelectMany(
                            validator => InputValidation.CallsOf(problem, validator, test),
                            (validator, arguments) => (validator, arguments)
                        )
                        .ToList()
                )
                .DistinctBy(calls => JsonSerializer.Serialize(calls.Select(call => call.arguments))),
        ];
    }

    internal JurySession Jury { get; }

    /// <summary>Whether a program's run needs no answer, so that the reference can run beside it.</summary>
    internal bool RunsAlone => Jury.Problem is { Interactor: null, Passes: null };

    /// <summary>Null for a valid input, and otherwise what is wrong with it, or that nothing can tell.</summary>
    public async Task<string?> ValidationErrorAsync(string input, CancellationToken cancellation)
    {
        if (!await CanValidateAsync(cancellation))
        {
            return "This problem has no working validator to tell whether the input is valid.";
        }

        try
        {
            await using var file = File.OpenRead(input);
            builtIn?.Validate(file);
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }

        string? first = null;
        foreach (var calls in validations)
        {
            if (await ComplaintAsync(calls, input, cancellation) is not { } complaint)
            {
                return null;
            }

            first ??= complaint;
        }

        return first;
    }

    /// <summary>Has the reference solution write the file <paramref name="answer"/>.</summary>
    /// <returns>Null if it did, and otherwise why not, in words that only admins may see.</returns>
    public async Task<string?> AnswerAsync(string input, string answer, CancellationToken cancellation)
    {
        var key = answerKey + BlobStore.HashOfFile(input);
        if (answers.TryCopy(key, answer))
        {
            return null;
        }

        try
        {
            await programs.RunReferenceAsync(
                Jury,
                model,
                input,
                new ScratchFile(answer),
                "a valid input",
                cancellation
            );
            answers.Keep(key, answer);
            return null;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    /// <summary>A checker that fails gives JE, with a message that only admins may see.</summary>
    public Task<TestResult> CheckAsync(string input, string output, string answer, CancellationToken cancellation) =>
        WithFilesAsync(input, output, answer, files => Jury.CheckAsync(files, cancellation));

    /// <summary>
    /// Runs a program and checks it, as on a test. On an interactive problem the output is the transcript.
    /// </summary>
    public Task<TestResult> JudgeAsync(
        RunSession program,
        string input,
        string output,
        string answer,
        CancellationToken cancellation
    )
    {
        File.Delete(output);
        return WithFilesAsync(input, output, answer, files =>
            ProgramRun.For(program, Jury, keepsTranscripts: true).JudgeAsync(files, cancellation)
        );
    }

    public ValueTask DisposeAsync() => Jury.DisposeAsync();

    /// <summary>A run with no check, where <see cref="RunsAlone"/>. It may go on beside any other call.</summary>
    internal async Task<RunResult> RunAsync(
        RunSession program,
        string input,
        string output,
        CancellationToken cancellation
    )
    {
        using var files = new RunFiles(model, input, "", output, Jury.Scratch);
        return await ProgramRun.For(program, Jury).AnswerAsync(files, Jury.Problem.Limits.Time, cancellation);
    }

    /// <exception cref="BadInputException">There is none that can run here, or it does not compile.</exception>
    internal Task<RunSession> StartReferenceAsync(CancellationToken cancellation) =>
        Jury.StartAsync(
            reference
                ?? throw new BadInputException("No accepted jury solution is in a language that is installed here."),
            cancellation
        );

    internal async Task<bool> CanValidateAsync(CancellationToken cancellation)
    {
        try
        {
            foreach (var validator in Jury.Problem.Validators)
            {
                await Jury.StartAsync("validator", validator.Program, cancellation);
            }

            return builtIn is not null || Jury.Problem.Validators.Count > 0;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private async Task<string?> ComplaintAsync(
        List<(Validator Validator, IReadOnlyList<string> Arguments)> calls,
        string input,
        CancellationToken cancellation
    )
    {
        foreach (var (validator, arguments) in calls)
        {
            if (await InputValidation.ComplaintAsync(Jury, validator, arguments, input, cancellation) is { } complaint)
            {
                return complaint;
            }
        }

        return null;
    }

    private async Task<TestResult> WithFilesAsync(
        string input,
        string output,
        string answer,
        Func<RunFiles, Task<TestResult>> judge
    )
    {
        using var files = new RunFiles(model, input, answer, output, Jury.Scratch);
        try
        {
            return await judge(files);
        }
        catch (BadInputException error)
        {
            return new TestResult
            {
                Test = model.Name,
                Verdict = Verdict.JE,
                Message = error.Message,
            };
        }
    }
}
