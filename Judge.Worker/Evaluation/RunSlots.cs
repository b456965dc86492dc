using System.Diagnostics;

namespace Judge.Worker.Evaluation;

/// <summary>
/// Counts the programs that this process is judging at once, so that a submission can borrow the slot of an idle
/// worker.
/// </summary>
/// <param name="count">How many may run at once without slowing each other.</param>
public sealed class RunSlots(int count)
{
    /// <summary>
    /// How long a slot must stay free to count as idle. In a long queue, a worker frees its slot briefly between two
    /// submissions.
    /// </summary>
    private static readonly TimeSpan Changeover = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private int taken;
    private long lastLeft;

    /// <summary>Whether more slots are taken than there are, so that a borrowed one must be returned.</summary>
    internal bool IsOverdrawn => Volatile.Read(ref taken) > count;

    /// <summary>
    /// Takes a submission's own slot. It never waits, even if all slots are taken: a borrowed slot is returned within
    /// a moment.
    /// </summary>
    internal IDisposable Take()
    {
        lock (gate)
        {
            taken++;
            return new Slot(this, isLent: false);
        }
    }

    /// <summary>Borrows a slot for one test. Returns null when no worker is idle.</summary>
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
