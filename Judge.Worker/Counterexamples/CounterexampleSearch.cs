using System.Diagnostics;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems;

namespace Judge.Worker.Counterexamples;

/// <summary>One search: the first input that the program fails, and then ever simpler ones.</summary>
/// <param name="edits">Whether a find's text may be edited. If not, only the generator makes simpler inputs.</param>
/// <param name="deadline">Ends it wherever it is.</param>
internal sealed class CounterexampleSearch(
    CandidateTester tester,
    InputSource source,
    bool edits,
    TimeSpan budget,
    CancellationToken deadline
)
{
    /// <summary>
    /// The runs that shrinking may take once a find is short enough to read. One that passes the time limit takes them
    /// all.
    /// </summary>
    private const int Polish = 40;

    /// <summary>After this many inputs in a row that give nothing to try, the generator counts as spent.</summary>
    private const int MostInVain = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The failures since the confirmed one, the simplest on top.</summary>
    private readonly Stack<FailingInput> failures = [];

    private int next;
    private int polished;

    /// <summary>The simplest confirmed find so far.</summary>
    public SearchResult? Find { get; private set; }

    private SmallInput Simplest => failures.Peek().Input;

    /// <summary>Leaves the time for one more failure, and for confirming it.</summary>
    private bool MayShrink =>
        polished < Polish
        && clock.Elapsed + (failures.Peek().Took * (failures.Peek().IsRepeated ? 1.2 : 2.5)) + (budget / 20) < budget;

    /// <param name="mostTries">Ends a search that has found nothing.</param>
    public async Task RunAsync(int mostTries)
    {
        await foreach (var input in GenerateAsync(int.MaxValue))
        {
            if (
                await tester.TryAsync(input, source.Guesses, deadline) is { } failure
                && (Find = await tester.ConfirmAsync(failure, deadline)) is not null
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
            var (inVain, tried) = (0, tester.Tried);
            inVain < MostInVain && (Find is null || MayShrink);
            (inVain, tried) = (tried == tester.Tried ? inVain + 1 : 0, tester.Tried)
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
                // A command with lowered numbers may well ask for the impossible.
                tester.Blame(source.Guesses ? null : error.Message);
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
                Find = simpler;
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
    /// Goes round the kinds of edit until none helps. After a success a kind goes on from the same place, since what
    /// came before has just failed.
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
        polished +=
            !isShort ? 0
            : failure?.Result.Verdict == Verdict.TLE ? Polish
            : tester.Tried - tried;
        if (failure is not null)
        {
            failures.Push(failure);
        }

        return failure is not null;
    }
}
