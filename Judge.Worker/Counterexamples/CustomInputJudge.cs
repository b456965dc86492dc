using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Judges on an input that is not one of the problem's tests: it validates the input, makes its answer and checks an
/// output. All file arguments are paths on the host. Make only one call at a time.
/// </summary>
public sealed class CustomInputJudge : IAsyncDisposable
{
    private readonly JuryPrograms programs;
    private readonly AnswerCache answers;
    private readonly JurySolution? reference;
    private readonly string answerKey;

    /// <summary>
    /// The test whose checker settings apply to every custom input. It is the last test, which is the least likely to
    /// have one subtask's special rules. It is marked as a sample so that an interactive run keeps its transcript.
    /// </summary>
    private readonly TestCase templateTest;

    internal CustomInputJudge(JurySession jury, JuryPrograms programs, AnswerCache answers)
    {
        (Jury, this.programs, this.answers) = (jury, programs, answers);
        var problem = jury.Problem;
        reference = problem.JurySolutions.FirstOrDefault(solution =>
            solution.Expected.DemandsAcceptance() && programs.CanRun(solution, problem)
        );
        List<TestCase> tests =
        [
            .. problem.Tests.Reverse().OrderBy(test => test.IsSample).DefaultIfEmpty(new TestCase("", "", "")),
        ];
        templateTest = SearchRules.ForOwnInput(problem, tests[0]) with { Input = "", Answer = "", IsSample = true };
        answerKey = problem.ResultKey(templateTest with { Answer = JsonSerializer.Serialize(reference) });
        Validator = new CustomInputValidator(jury, tests);
    }

    internal JurySession Jury { get; }

    internal CustomInputValidator Validator { get; }

    /// <inheritdoc cref="templateTest"/>
    internal TestCase TemplateTest => templateTest;

    /// <summary>
    /// Whether the program can run before the answer exists, and so in parallel with the reference solution.
    /// </summary>
    internal bool CanRunBeforeAnswer => Jury.Problem is { Interactor: null, Passes: null };

    /// <summary>Runs the reference solution to write the file <paramref name="answer"/>.</summary>
    /// <returns>Null on success, or else an error message that only admins may see.</returns>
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
                templateTest,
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
    /// Runs a program and checks its output, as on a test. On an interactive problem the output file gets the
    /// transcript.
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

    /// <inheritdoc cref="Painting.DrawAsync"/>
    public async Task<string?> DrawAsync(
        string input,
        string output,
        string answer,
        TestResult result,
        CancellationToken cancellation
    )
    {
        using var files = new RunFiles(templateTest, input, answer, output, Jury.Scratch);
        return await Jury.Painting.DrawAsync(files, result, cancellation);
    }

    public ValueTask DisposeAsync() => Jury.DisposeAsync();

    /// <summary>
    /// Runs a program without checking its output. Use it only where <see cref="CanRunBeforeAnswer"/> is true. Unlike
    /// the other methods, it may overlap another call.
    /// </summary>
    internal async Task<RunResult> RunAsync(
        RunSession program,
        string input,
        string output,
        CancellationToken cancellation
    )
    {
        using var files = new RunFiles(templateTest, input, "", output, Jury.Scratch);
        return await ProgramRun.For(program, Jury).AnswerAsync(files, Jury.Problem.Limits.Time, cancellation);
    }

    /// <exception cref="BadInputException">
    /// No reference solution can run on this machine, or it does not compile.
    /// </exception>
    internal Task<RunSession> StartReferenceAsync(CancellationToken cancellation) =>
        Jury.StartAsync(
            reference
                ?? throw new BadInputException("No accepted jury solution is in a language that is installed here."),
            cancellation
        );

    private async Task<TestResult> WithFilesAsync(
        string input,
        string output,
        string answer,
        Func<RunFiles, Task<TestResult>> judge
    )
    {
        using var files = new RunFiles(templateTest, input, answer, output, Jury.Scratch);
        try
        {
            return await judge(files);
        }
        catch (BadInputException error)
        {
            return new TestResult
            {
                Test = templateTest.Name,
                Verdict = Verdict.JE,
                Message = error.Message,
            };
        }
    }
}
