using System.Diagnostics;
using Judge.App.Jobs;
using Judge.Data.Entities;
using Judge.Worker.Jobs;

namespace Judge.Worker.Judgings;

/// <summary>Follows one judging from its compile to its tests, and says when it must let other work go first.</summary>
internal sealed class GivingWay(JobSelector selector, SpareWorkers spares, Patience patience) : IDisposable
{
    /// <summary>Quick tests would otherwise each cost a look at the queue.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch testing = new();
    private IDisposable? stage;
    private TimeSpan nextLook = patience.Tests;

    /// <inheritdoc cref="SpareWorkers.NoteUnstoppable"/>
    public void BeginCompiling(Judging judging, int? userId) => stage = spares.NoteUnstoppable(judging, userId);

    public async Task BeginTestsAsync(CancellationToken cancellation)
    {
        stage?.Dispose();
        stage = await spares.WaitToTestAsync(cancellation);
        testing.Start();
    }

    /// <summary>
    /// A submission gives way to all work that a user waits for. A rejudge or a preview gives way to the kinds that
    /// come before its own.
    /// </summary>
    public async Task<bool> IsDueAsync(Judging judging)
    {
        if (testing.Elapsed < nextLook)
        {
            return false;
        }

        nextLook = testing.Elapsed + LookInterval;
        return spares.IsAnyWaitingToTest
            || await selector.IsAnyWaitingAsync(
                JobKinds.Awaited.Union(JobKinds.All.TakeWhile(kind => !kind.Includes(judging)))
            );
    }

    public void Dispose() => stage?.Dispose();
}
