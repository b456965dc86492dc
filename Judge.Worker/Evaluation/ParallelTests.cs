using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Gives one submission's results in the order of its tests. While workers are idle, later tests run ahead on their
/// seats. One that an earlier result makes needless is stopped and forgotten, fault and all, so help changes no result.
/// </summary>
/// <param name="tests">
/// In order. Those that <paramref name="isNeeded"/> has once refused, it must refuse ever after.
/// </param>
/// <param name="spare">Null to take no help.</param>
/// <param name="onBeat">Called about ten times a second while a result is awaited.</param>
internal sealed class ParallelTests(
    IEnumerable<TestCase> tests,
    Func<TestCase, bool> isNeeded,
    Func<Task<TestRunner>> openRunner,
    Func<TestRunner, TestCase, CancellationToken, Task<TestResult>> judge,
    RunSlots? spare,
    Func<Task> onBeat,
    CancellationToken cancellation
) : IAsyncDisposable
{
    private static readonly TimeSpan BeatLength = TimeSpan.FromMilliseconds(100);

    private readonly Queue<TestCase> waiting = new(tests);
    private readonly List<Run> running = [];
    private readonly Dictionary<TestCase, Task<TestResult>> ended = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<TestRunner> idle = [];
    private Task? beat;

    /// <summary>A submission that is through within one beat would only be held up by a second lane's start.</summary>
    private bool isWorthHelping;

    /// <summary>Ask for the needed tests in order.</summary>
    public async Task<TestResult> ResultOfAsync(TestCase test)
    {
        Task<TestResult>? result;
        while (!ended.Remove(test, out result))
        {
            running.FindAll(run => !isNeeded(run.Test)).ForEach(run => run.Stop.Cancel());
            await StartWhatFitsAsync();
            beat ??= Task.Delay(BeatLength, CancellationToken.None);
            if (await Task.WhenAny([beat, .. running.Select(run => run.Result)]) == beat)
            {
                (beat, isWorthHelping) = (null, true);
                await onBeat();
            }

            foreach (var run in running.FindAll(run => run.Result.IsCompleted))
            {
                await EndAsync(run);
            }
        }

        return await result;
    }

    public async ValueTask DisposeAsync()
    {
        running.ForEach(run => run.Stop.Cancel());
        while (running.Count > 0)
        {
            await EndAsync(running[0]);
        }

        foreach (var runner in idle)
        {
            await runner.DisposeAsync();
        }
    }

    private async Task StartWhatFitsAsync()
    {
        while (waiting.TryPeek(out var test))
        {
            if (isNeeded(test))
            {
                var isOwnSeatFree = running.TrueForAll(run => run.Borrowed is not null);
                var borrowed = !isOwnSeatFree && isWorthHelping ? spare?.TryBorrow() : null;
                if (!isOwnSeatFree && borrowed is null)
                {
                    return;
                }

                await StartAsync(test, borrowed);
            }

            waiting.Dequeue();
        }
    }

    private async Task StartAsync(TestCase test, IDisposable? borrowed)
    {
        try
        {
            var runner = idle.TryPop(out var free) ? free : await openRunner();
            var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            running.Add(
                new Run(
                    test,
                    runner,
                    borrowed,
                    stop,
                    Task.Run(() => judge(runner, test, stop.Token), CancellationToken.None)
                )
            );
        }
        catch
        {
            borrowed?.Dispose();
            throw;
        }
    }

    private async Task EndAsync(Run run)
    {
        await ((Task)run.Result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        running.Remove(run);
        ended[run.Test] = run.Result;
        run.Borrowed?.Dispose();
        using var stop = run.Stop;
        if (run.Result.IsCompletedSuccessfully && !stop.IsCancellationRequested)
        {
            idle.Push(run.TestRunner);
        }
        else
        {
            await run.TestRunner.DisposeAsync();
        }
    }

    private sealed record Run(
        TestCase Test,
        TestRunner TestRunner,
        IDisposable? Borrowed,
        CancellationTokenSource Stop,
        Task<TestResult> Result
    );
}
