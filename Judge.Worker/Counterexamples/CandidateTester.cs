using System.Diagnostics;
using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Worker.Jury;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>Runs one program on candidate inputs, and confirms that a failure is a real counterexample.</summary>
/// <param name="validates">Whether an input must pass the problem's validators.</param>
internal sealed class CandidateTester(
    CustomInputJudge inputJudge,
    Sandbox sandbox,
    CompiledProgram program,
    bool validates
) : IAsyncDisposable
{
    public const int LongestShown = 64 << 10;

    private static readonly TimeSpan LeastWaitBeforeRepeat = TimeSpan.FromSeconds(0.5);

    private readonly ScratchFile input = inputJudge.Jury.Scratch.NewFile(),
        output = inputJudge.Jury.Scratch.NewFile(),
        answer = inputJudge.Jury.Scratch.NewFile();

    /// <summary>
    /// The hashes of the inputs that must not be tried again. The set starts with the hidden tests' hashes, so a search
    /// never runs or reveals a hidden test.
    /// </summary>
    private readonly HashSet<string> seen =
    [
        .. inputJudge.Jury.Problem.Tests.Where(test => !test.IsSample).Select(test => test.Input),
    ];

    private RunSession? session;

    /// <summary>The number of inputs on which the program got a verdict.</summary>
    public int Tried { get; private set; }

    /// <summary>The total number of cases in those inputs.</summary>
    public int Cases { get; private set; }

    /// <summary>The first error of a jury program, or null if there was none.</summary>
    public string? Fault { get; private set; }

    public void RecordFault(string? fault) => Fault ??= fault;

    public async Task<bool> IsValidAsync(string text, CancellationToken cancellation)
    {
        await File.WriteAllTextAsync(input.Path, text, cancellation);
        return await inputJudge.Validator.ErrorAsync(input.Path, cancellation) is null;
    }

    /// <summary>
    /// Runs the program on a candidate. Returns null if it passes, if the input is invalid or was tried before, or if a
    /// jury program fails on it.
    /// </summary>
    /// <param name="isGuess">
    /// Whether the input may well be invalid. If so, an invalid one is not recorded as a fault of the jury.
    /// </param>
    public async Task<FailingInput?> TryAsync(SmallInput candidate, bool isGuess, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var bytes = Encoding.UTF8.GetBytes(candidate.Text);
        if (!seen.Add(ContentHash.Of(bytes)))
        {
            return null;
        }

        File.WriteAllBytes(input.Path, bytes);
        if (validates && await inputJudge.Validator.ErrorAsync(input.Path, cancellation) is { } validationError)
        {
            RecordFault(isGuess ? null : $"A generated input is invalid. {validationError}");
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        var (result, isRepeated) = await JudgeAsync(cancellation);
        if (result.Verdict == Verdict.JE)
        {
            RecordFault(result.Message);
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
    /// Returns the counterexample if the reference solution passes the input under the same rules and limits, and the
    /// program fails it a second time. Otherwise returns null.
    /// </summary>
    public async Task<SearchResult?> ConfirmAsync(FailingInput failure, CancellationToken cancellation)
    {
        File.WriteAllText(input.Path, failure.Input.Text);
        var referenceResult = await inputJudge.AnswerAsync(input.Path, answer.Path, cancellation) is { } fault
            ? Faulty(fault)
            : await inputJudge.JudgeAsync(
                await inputJudge.StartReferenceAsync(cancellation),
                input.Path,
                output.Path,
                answer.Path,
                cancellation
            );
        if (referenceResult.Verdict != Verdict.AC)
        {
            RecordFault(
                $"The reference solution gets {referenceResult.Verdict} on a generated input. {referenceResult.Message}".TrimEnd()
            );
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

    /// <summary>As much of a file as a result shows.</summary>
    public static string StartOf(string path)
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
        if (!inputJudge.CanRunBeforeAnswer)
        {
            return (
                await answering is { } answerFault
                    ? Faulty(answerFault)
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
    /// Runs the program, and repeats a slow run in parallel. A failure must happen twice, and two runs in a row up to a
    /// long time limit would not fit the search's budget. The second run starts only after the reference solution has
    /// ended, so at most two programs run at once.
    /// </summary>
    private async Task<(RunResult Run, bool IsRepeated)> RunAsync(Task answering, CancellationToken cancellation)
    {
        var first = inputJudge.RunAsync(await SessionAsync(cancellation), input.Path, output.Path, cancellation);
        var quarter = inputJudge.Jury.Problem.Limits.Time / 4;
        await Task.WhenAll(first, answering)
            .WaitAsync(quarter > LeastWaitBeforeRepeat ? quarter : LeastWaitBeforeRepeat, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (first.IsCompleted || !answering.IsCompleted || cancellation.IsCancellationRequested)
        {
            return (await first, false);
        }

        using var needless = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var secondOutput = inputJudge.Jury.Scratch.NewFile();
        await using var secondSession = await sandbox.StartAsync(program, CancellationToken.None);
        var second = inputJudge.RunAsync(secondSession, input.Path, secondOutput.Path, needless.Token);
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
