using System.Diagnostics;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Searches for a small input that a program fails. It does not use the database, and runs at most two programs at
/// once.
/// </summary>
public sealed class CounterexampleFinder(
    CustomInputJudgeFactory inputJudges,
    TestBuilder tests,
    Sandbox sandbox,
    Toolchains toolchains
)
{
    public static readonly TimeSpan DefaultBudget = TimeSpan.FromSeconds(10);

    /// <summary>A short sample that fails is a good find, so a shorter input is sought only briefly.</summary>
    private const int TriesBesideSample = 30;

    private const string JuryFailed = "The search cannot run, because the problem's own programs fail on it.";

    /// <summary>
    /// An input that no problem allows. A validator that accepts it is too lax to be trusted with edited inputs.
    /// </summary>
    private const string InvalidInput = "\u0001 ?\n\n\n";

    /// <param name="budget">
    /// The time for trying and shrinking inputs. Compiling does not count, and has its own limits.
    /// </param>
    /// <exception cref="JudgeFaultException">The judge is at fault, and another try may succeed.</exception>
    public Task<SearchResult> SearchAsync(
        ProblemDefinition problem,
        string language,
        string source,
        TimeSpan budget,
        CancellationToken cancellation
    ) => SearchAsync(problem, language, source, budget, int.MaxValue, cancellation);

    /// <param name="mostTries">
    /// The number of inputs after which to give up. It lets a test bound a search without relying on the clock.
    /// </param>
    internal async Task<SearchResult> SearchAsync(
        ProblemDefinition problem,
        string language,
        string source,
        TimeSpan budget,
        int mostTries,
        CancellationToken cancellation
    )
    {
        if (SearchRules.Obstacle(problem) is { } obstacle)
        {
            return new SearchResult { Unavailable = true, Message = obstacle };
        }

        if (toolchains.Offered.Find(language) is null || !problem.Permits(language))
        {
            return new SearchResult
            {
                Unavailable = true,
                Message = $"The language '{language}' is not offered for this problem.",
            };
        }

        foreach (var sample in problem.Samples)
        {
            await tests.EnsureAsync(sample, cancellation, problem);
        }

        await using var inputJudge = inputJudges.Open(problem);
        var compiling = sandbox.CompileAsync(
            toolchains.Get(language),
            new Sources(source).LinkedFor(problem, language, inputJudge.Jury.Blobs),
            cancellation
        );
        var preparing = PrepareAsync(inputJudge, cancellation);
        await Task.WhenAll(compiling, preparing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var program = (await compiling).Program;
        if (program is null)
        {
            return new SearchResult { Verdict = Verdict.CE, Message = (await compiling).Log };
        }

        if (preparing.Exception?.InnerException is BadInputException error)
        {
            return new SearchResult
            {
                Unavailable = true,
                Message = JuryFailed,
                Fault = error.Message,
            };
        }

        return await RunAsync(inputJudge, await preparing, program, budget, mostTries, cancellation);
    }

    /// <summary>
    /// Compiles the jury's programs ahead of the search, so that compiling does not use up its budget.
    /// </summary>
    private static async Task<InputSource> PrepareAsync(CustomInputJudge inputJudge, CancellationToken cancellation)
    {
        var (jury, problem) = (inputJudge.Jury, inputJudge.Jury.Problem);
        await inputJudge.StartReferenceAsync(cancellation);
        if (problem.Checker is { Kind: CheckerKind.Uploaded, Program: { } checker })
        {
            await jury.StartAsync("checker", checker, cancellation);
        }

        if (problem.Interactor is { } interactor)
        {
            await jury.StartAsync("interactor", interactor.Program, cancellation);
        }

        await inputJudge.Validator.CanValidateAsync(cancellation);
        return await InputSource.OpenAsync(jury, cancellation);
    }

    /// <summary>A picture of only the start of a file could mislead, so there is none.</summary>
    internal static async Task<string?> DrawAsync(
        CustomInputJudge inputJudge,
        SearchResult find,
        CancellationToken cancellation
    )
    {
        string[] texts = [find.Input, find.Output, find.Expected];
        if (
            inputJudge.Jury.Problem.Painter is null
            || texts.Max(text => text.Length) >= CandidateTester.LongestShown - 1
        )
        {
            return null;
        }

        using var input = inputJudge.Jury.Scratch.NewFile();
        using var output = inputJudge.Jury.Scratch.NewFile();
        using var answer = inputJudge.Jury.Scratch.NewFile();
        foreach (var (file, text) in new[] { input, output, answer }.Zip(texts))
        {
            await File.WriteAllTextAsync(file.Path, text, cancellation);
        }

        var result = new TestResult
        {
            Test = "",
            Verdict = find.Verdict!.Value,
            Message = find.Message,
        };
        return await inputJudge.DrawAsync(input.Path, output.Path, answer.Path, result, cancellation);
    }

    private static SearchResult NotFound(CandidateTester tester, ProblemDefinition problem, TimeSpan time, bool ranOut)
    {
        var seconds = $"{time.TotalSeconds:0.#} s";
        if (tester.Tried == 0)
        {
            return tester.Fault is null && ranOut
                ? new SearchResult
                {
                    Message =
                        $"The search ran out of its {seconds} before one input was judged. "
                        + "The program may be very slow, or the judge busy.",
                }
                : new SearchResult
                {
                    Unavailable = true,
                    Message = tester.Fault is null ? "The problem's generators made no valid small input." : JuryFailed,
                };
        }

        var cases = tester.Cases > tester.Tried ? $" of {tester.Cases:N0} cases in all" : "";
        var scored = problem.Objective is null ? "" : " A valid answer with a poor score does not count as failing.";
        var passedOver = tester.Fault is null
            ? ""
            : " Some inputs were passed over, because the problem's own programs failed on them.";
        return new SearchResult
        {
            Message =
                $"No failing input was found among {tester.Tried:N0} small "
                + $"input{(tester.Tried == 1 ? "" : "s")}{cases}, in {seconds}. "
                + $"The fault may need a large input: think of speed, memory and overflow.{scored}{passedOver}",
        };
    }

    private async Task<SearchResult> RunAsync(
        CustomInputJudge inputJudge,
        InputSource inputs,
        CompiledProgram program,
        TimeSpan budget,
        int mostTries,
        CancellationToken cancellation
    )
    {
        var validates = await inputJudge.Validator.CanValidateAsync(cancellation);
        await using var tester = new CandidateTester(inputJudge, sandbox, program, validates);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var started = Stopwatch.GetTimestamp();
        deadline.CancelAfter(budget);
        CounterexampleSearch? search = null;
        SearchResult? sample = null;
        try
        {
            var samples = new SampleTester(inputJudge, sandbox, program);
            sample = await samples.FirstFailureAsync(tester.RecordFault, deadline.Token);
            var isStrict = validates && !await tester.IsValidAsync(InvalidInput, deadline.Token);
            if (inputs.Guesses && !isStrict)
            {
                return sample
                    ?? new SearchResult
                    {
                        Unavailable = true,
                        Message = JuryFailed,
                        Fault =
                            "The problem has no command for small inputs, "
                            + "and no validator that compiles and refuses rubbish.",
                    };
            }

            var left = budget - Stopwatch.GetElapsedTime(started);
            var hasShortSample = sample is { Input.Length: <= SearchInputs.ShortLength };
            search = new CounterexampleSearch(tester, inputs, isStrict && inputs.AllowsEdits, left, deadline.Token);
            await search.RunAsync(hasShortSample ? Math.Min(mostTries, TriesBesideSample) : mostTries);
        }
        catch (OperationCanceledException)
            when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            // The budget is spent. The last confirmed counterexample, if there is one, is the result.
        }

        var time = Stopwatch.GetElapsedTime(started);
        var shortest = new[] { sample, search?.Counterexample }.OfType<SearchResult>().MinBy(find => find.Input.Length);
        return (shortest ?? NotFound(tester, inputJudge.Jury.Problem, time, deadline.IsCancellationRequested)) with
        {
            Tried = tester.Tried + (sample is null ? 0 : 1),
            Fault = tester.Fault,
            Time = time,
            Picture = shortest is null ? null : await DrawAsync(inputJudge, shortest, cancellation),
        };
    }
}
