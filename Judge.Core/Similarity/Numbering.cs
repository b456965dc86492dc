using System.Numerics;
using System.Runtime.CompilerServices;

namespace Judge.Core.Similarity;

/// <summary>
/// Numbers hashes from 0 in the order in which they are first added. It does the work of a dictionary, in a third of
/// the time and memory, and a large comparison spends much of both here.
/// </summary>
internal sealed class Numbering
{
    /// <summary>Differs between processes, so that no source can be written to fill one run of slots.</summary>
    private static readonly ulong Multiplier = (ulong)Random.Shared.NextInt64() | 1;

    /// <summary>A hash in the high half and its number plus one in the low half, or 0. At most half are used.</summary>
    private ulong[] slots = new ulong[1024];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(uint hash)
    {
        ref var slot = ref SlotOf(hash);
        if (slot != 0)
        {
            return (int)slot - 1;
        }

        slot = ((ulong)hash << 32) | (uint)++Count;
        if (Count * 2 > slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <returns>-1 if the hash was never added.</returns>
    public int Find(uint hash) => (int)SlotOf(hash) - 1;

    public void Clear()
    {
        // One large source must not make every later clearing slow.
        slots = slots.Length > 16 * Math.Max(Count, 1024) ? new ulong[1024] : slots;
        Array.Clear(slots);
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong SlotOf(uint hash)
    {
        var mask = slots.Length - 1;
        var at = (int)((hash * Multiplier) >> (32 + BitOperations.LeadingZeroCount((uint)mask)));
        while (slots[at] != 0 && slots[at] >> 32 != hash)
        {
            at = (at + 1) & mask;
        }

        return ref slots[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = slots;
        slots = new ulong[old.Length * 2];
        foreach (var slot in old)
        {
            if (slot != 0)
            {
                SlotOf((uint)(slot >> 32)) = slot;
            }
        }
    }
}
