using System.Diagnostics;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Counts the programs that this process is judging at once, so that a worker with nothing to do can help another.
/// </summary>
/// <param name="count">How many may run at once without slowing each other.</param>
public sealed class RunSlots(int count)
{
    /// <summary>A worker that is between two submissions of a long queue is not idle.</summary>
    private static readonly TimeSpan Changeover = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private int taken;
    private long lastLeft;

    /// <summary>A submission never waits for its own seat. One that was lent comes back when its test ends.</summary>
    internal IDisposable Take()
    {
        lock (gate)
        {
            taken++;
            return new Slot(this, isLent: false);
        }
    }

    /// <summary>A seat for one test, or null when no worker is idle.</summary>
    internal IDisposable? TryBorrow()
    {
        lock (gate)
        {
            if (taken >= count || Stopwatch.GetElapsedTime(lastLeft) < Changeover)
            {
                return null;
            }

            taken++;
            return new Slot(this, isLent: true);
        }
    }

    private void Leave(bool wasLent)
    {
        lock (gate)
        {
            taken--;
            lastLeft = wasLent ? lastLeft : Stopwatch.GetTimestamp();
        }
    }

    private sealed class Slot(RunSlots slots, bool isLent) : IDisposable
    {
        public void Dispose() => slots.Leave(isLent);
    }
}
