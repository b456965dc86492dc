using System.Diagnostics;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems;

namespace Judge.Worker.Counterexamples;

/// <summary>One search: it finds an input that the program fails, and then shrinks that input.</summary>
/// <param name="edits">
/// Whether a failing input's text may be edited. If not, simpler inputs come only from the generator.
/// </param>
/// <param name="deadline">Stops the search at whatever step it has reached.</param>
internal sealed class CounterexampleSearch(
    CandidateTester tester,
    InputSource source,
    bool edits,
    TimeSpan budget,
    CancellationToken deadline
)
{
    /// <summary>
    /// How many more runs shrinking may use once the failing input is short enough to read. A run that exceeds the time
    /// limit uses them all.
    /// </summary>
    private const int MostRunsWhenShort = 40;

    /// <summary>The generator counts as exhausted after this many inputs in a row that could not be tried.</summary>
    private const int MostUnusable = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The confirmed failing input and the simpler ones found after it, with the simplest on top.</summary>
    private readonly Stack<FailingInput> failures = [];

    private int next;
    private int runsWhenShort;

    /// <summary>The simplest confirmed counterexample so far.</summary>
    public SearchResult? Counterexample { get; private set; }

    private SmallInput Simplest => failures.Peek().Input;

    /// <summary>
    /// Whether shrinking may go on: it has runs left, and enough time for one more failing run and its confirmation.
    /// </summary>
    private bool MayShrink =>
        runsWhenShort < MostRunsWhenShort
        && clock.Elapsed + (failures.Peek().Took * (failures.Peek().IsRepeated ? 1.2 : 2.5)) + (budget / 20) < budget;

    /// <param name="mostTries">The number of inputs after which a search that has found nothing gives up.</param>
    public async Task RunAsync(int mostTries)
    {
        await foreach (var input in GenerateAsync(int.MaxValue))
        {
            if (
                await tester.TryAsync(input, source.Guesses, deadline) is { } failure
                && (Counterexample = await tester.ConfirmAsync(failure, deadline)) is not null
            )
            {
                failures.Push(failure);
                await ShrinkAsync();
                return;
            }

            if (tester.Tried >= mostTries)
            {
                return;
            }
        }
    }

    private async IAsyncEnumerable<SmallInput> GenerateAsync(int shorterThan)
    {
        for (
            var (unusable, tried) = (0, tester.Tried);
            unusable < MostUnusable && (Counterexample is null || MayShrink);
            (unusable, tried) = (tried == tester.Tried ? unusable + 1 : 0, tester.Tried)
        )
        {
            deadline.ThrowIfCancellationRequested();
            SmallInput? input = null;
            try
            {
                input = await source.MakeAsync(next++, deadline);
            }
            catch (BadInputException error)
            {
                // A command with lowered numbers may ask for an impossible input, so its failure is not a fault of the
                // jury.
                tester.RecordFault(source.Guesses ? null : error.Message);
            }

            if (input?.Text.Length < shorterThan)
            {
                yield return input;
            }
        }
    }

    private async Task ShrinkAsync()
    {
        while (await FirstFailureAsync(ShrinkEdits.FewerCases(Simplest))) { }

        do
        {
            await EditAsync();
        } while ((!edits || Simplest.Text.Length > SearchInputs.ShortLength) && await GenerateShorterAsync());

        for (; failures.Count > 1; failures.Pop())
        {
            if (await tester.ConfirmAsync(failures.Peek(), deadline) is { } simpler)
            {
                Counterexample = simpler;
                return;
            }
        }
    }

    private async Task<bool> GenerateShorterAsync()
    {
        await foreach (var input in GenerateAsync(Simplest.Text.Length))
        {
            if (await FailsAsync(input))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Applies each kind of edit in turn, and repeats until none gives a simpler failing input. After a success, a kind
    /// resumes at the same position in its list, because the edits before it have just been tried in vain.
    /// </summary>
    private async Task EditAsync()
    {
        for (var before = 0; edits && before != failures.Count; )
        {
            before = failures.Count;
            foreach (var kind in ShrinkEdits.OfText)
            {
                for (var passed = 0; await FirstFailureAsync(From(kind, passed, () => passed++)); )
                {
                    passed--;
                }
            }
        }

        IEnumerable<SmallInput> From(Func<string, IEnumerable<string>> kind, int skipped, Action onEach)
        {
            var text = Simplest.Text;
            foreach (var edited in kind(text).Skip(skipped))
            {
                onEach();
                if (ShrinkEdits.IsSimpler(edited, text))
                {
                    yield return new SmallInput([edited], IsCounted: false);
                }
            }
        }
    }

    private async Task<bool> FirstFailureAsync(IEnumerable<SmallInput> inputs)
    {
        foreach (var input in inputs.TakeWhile(_ => MayShrink))
        {
            if (await FailsAsync(input))
            {
                return true;
            }
        }

        return false;
    }

    private async Task<bool> FailsAsync(SmallInput input)
    {
        var (tried, isShort) = (tester.Tried, Simplest.Text.Length <= SearchInputs.ShortLength);
        var failure = await tester.TryAsync(input, isGuess: true, deadline);
        runsWhenShort +=
            !isShort ? 0
            : failure?.Result.Verdict == Verdict.TLE ? MostRunsWhenShort
            : tester.Tried - tried;
        if (failure is not null)
        {
            failures.Push(failure);
        }

        return failure is not null;
    }
}
