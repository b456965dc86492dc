using System.Diagnostics;
using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Worker.Evaluation;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>Tries one program on one input after another, and decides what counts as a find.</summary>
/// <param name="validates">Whether an input must pass the problem's validators.</param>
internal sealed class CandidateTester(
    CustomInputJudge inputJudge,
    Sandbox sandbox,
    CompiledProgram program,
    bool validates
) : IAsyncDisposable
{
    public const int LongestShown = 64 << 10;

    private static readonly TimeSpan LeastWaitForTwin = TimeSpan.FromSeconds(0.5);

    private readonly ScratchFile input = inputJudge.Jury.Scratch.NewFile(),
        output = inputJudge.Jury.Scratch.NewFile(),
        answer = inputJudge.Jury.Scratch.NewFile();

    /// <summary>
    /// The hashes of the inputs met so far. It starts with those of the hidden tests, which are thus never tried, read
    /// or shown.
    /// </summary>
    private readonly HashSet<string> met =
    [
        .. inputJudge.Jury.Problem.Tests.Where(test => !test.IsSample).Select(test => test.Input),
    ];

    private RunSession? session;

    /// <summary>The inputs on which the program got a verdict.</summary>
    public int Tried { get; private set; }

    /// <summary>The cases in those inputs.</summary>
    public int Cases { get; private set; }

    /// <summary>What first went wrong with a jury program.</summary>
    public string? Fault { get; private set; }

    public void Blame(string? fault) => Fault ??= fault;

    public async Task<bool> IsValidAsync(string text, CancellationToken cancellation)
    {
        await File.WriteAllTextAsync(input.Path, text, cancellation);
        return await inputJudge.ValidationErrorAsync(input.Path, cancellation) is null;
    }

    /// <summary>
    /// Null unless the input is new and valid, the jury's programs cope with it, and the program fails.
    /// </summary>
    /// <param name="isGuess">Whether the input may well be invalid, so that this is nobody's fault.</param>
    public async Task<FailingInput?> TryAsync(SmallInput candidate, bool isGuess, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var bytes = Encoding.UTF8.GetBytes(candidate.Text);
        if (!met.Add(ContentHash.Of(bytes)))
        {
            return null;
        }

        File.WriteAllBytes(input.Path, bytes);
        if (validates && await inputJudge.ValidationErrorAsync(input.Path, cancellation) is { } validationError)
        {
            Blame(isGuess ? null : $"A generated input is invalid. {validationError}");
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        var (result, isRepeated) = await JudgeAsync(cancellation);
        if (result.Verdict == Verdict.JE)
        {
            Blame(result.Message);
            return null;
        }

        (Tried, Cases) = (Tried + 1, Cases + candidate.Cases.Count);
        return result.Verdict == Verdict.AC
            ? null
            : new FailingInput(candidate, result, StartOf(output.Path), Stopwatch.GetElapsedTime(started))
            {
                IsRepeated = isRepeated,
            };
    }

    /// <summary>
    /// The find, if the reference passes the input under the same rules and limits, and the program fails it a second
    /// time.
    /// </summary>
    public async Task<SearchResult?> ConfirmAsync(FailingInput failure, CancellationToken cancellation)
    {
        File.WriteAllText(input.Path, failure.Input.Text);
        var control = await inputJudge.AnswerAsync(input.Path, answer.Path, cancellation) is { } fault
            ? Faulty(fault)
            : await inputJudge.JudgeAsync(
                await inputJudge.StartReferenceAsync(cancellation),
                input.Path,
                output.Path,
                answer.Path,
                cancellation
            );
        if (control.Verdict != Verdict.AC)
        {
            Blame($"The reference solution gets {control.Verdict} on a generated input. {control.Message}".TrimEnd());
            return null;
        }

        var expected = StartOf(inputJudge.Jury.Problem.Interactor is null ? answer.Path : output.Path);
        if (
            !failure.IsRepeated
            && await inputJudge.JudgeAsync(
                await SessionAsync(cancellation),
                input.Path,
                output.Path,
                answer.Path,
                cancellation
            )
                is { Verdict: Verdict.AC or Verdict.JE }
        )
        {
            return null;
        }

        var (text, result) = (failure.Input.Text, failure.Result);
        return new SearchResult
        {
            Found = true,
            Input = text,
            Expected = expected,
            Output = failure.Output,
            Verdict = result.Verdict,
            Message = result.Message,
            Stderr = result.Stderr,
        };
    }

    public async ValueTask DisposeAsync()
    {
        await (session?.DisposeAsync() ?? ValueTask.CompletedTask);
        Array.ForEach([input, output, answer], file => file.Dispose());
    }

    private static TestResult Faulty(string fault) =>
        new()
        {
            Test = "",
            Verdict = Verdict.JE,
            Message = fault,
        };

    private static string StartOf(string path)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        using var reader = new StreamReader(path, Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        var start = new char[LongestShown];
        var length = reader.ReadBlock(start);
        return RunResults.Printable(
            new string(start, 0, length > 0 && char.IsHighSurrogate(start[length - 1]) ? length - 1 : length)
        );
    }

    private async Task<RunSession> SessionAsync(CancellationToken cancellation) =>
        session ??= await sandbox.StartAsync(program, cancellation);

    private async Task<(TestResult Result, bool IsRepeated)> JudgeAsync(CancellationToken cancellation)
    {
        var answering = inputJudge.AnswerAsync(input.Path, answer.Path, cancellation);
        if (!inputJudge.RunsAlone)
        {
            return (
                await answering is { } lack
                    ? Faulty(lack)
                    : await inputJudge.JudgeAsync(
                        await SessionAsync(cancellation),
                        input.Path,
                        output.Path,
                        answer.Path,
                        cancellation
                    ),
                false
            );
        }

        var running = RunAsync(answering, cancellation);
        await Task.WhenAll(answering, running);
        var (run, isRepeated) = await running;
        var result =
            await answering is { } fault ? Faulty(fault)
            : run.Verdict == Verdict.AC
                ? await inputJudge.CheckAsync(input.Path, output.Path, answer.Path, cancellation)
            : ProgramRun.Failed(new TestCase("", "", ""), run);
        return (ProgramRun.Measured(result, run), isRepeated);
    }

    /// <summary>
    /// Two runs in a row to the end of a long time limit would not fit the budget, so a slow run's repeat starts beside
    /// it, in the reference's place.
    /// </summary>
    private async Task<(RunResult Run, bool IsRepeated)> RunAsync(Task answering, CancellationToken cancellation)
    {
        var first = inputJudge.RunAsync(await SessionAsync(cancellation), input.Path, output.Path, cancellation);
        var quarter = inputJudge.Jury.Problem.Limits.Time / 4;
        await Task.WhenAll(first, answering)
            .WaitAsync(quarter > LeastWaitForTwin ? quarter : LeastWaitForTwin, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (first.IsCompleted || !answering.IsCompleted || cancellation.IsCancellationRequested)
        {
            return (await first, false);
        }

        using var needless = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var twinOutput = inputJudge.Jury.Scratch.NewFile();
        await using var twin = await sandbox.StartAsync(program, CancellationToken.None);
        var second = inputJudge.RunAsync(twin, input.Path, twinOutput.Path, needless.Token);
        try
        {
            var run = await first;
            return (run, run.Verdict != Verdict.AC && (await second).Verdict != Verdict.AC);
        }
        finally
        {
            await needless.CancelAsync();
            await ((Task)second).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
