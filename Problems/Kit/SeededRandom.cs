namespace Judge.Problems.Kit;

/// <summary>
/// SplitMix64. Tests are pinned by hash, so their random source must be ours: <see cref="Random"/> may change
/// between releases of .NET.
/// </summary>
public sealed class SeededRandom(ulong seed)
{
    private ulong state = seed;

    /// <summary>Seeds from a name, by FNV-1a, so that adding or moving one test changes no other.</summary>
    public static SeededRandom For(string name) =>
        new(name.Aggregate(0xCBF29CE484222325, (hash, c) => (hash ^ c) * 0x100000001B3));

    /// <summary>Uniform over the range, both ends included.</summary>
    public long Next(long min, long max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return min + (long)Math.BigMul(NextBits(), (ulong)(max - min) + 1, out _);
    }

    /// <inheritdoc cref="Next(long, long)"/>
    public int Next(int min, int max) => (int)Next((long)min, max);

    /// <summary>
    /// As <see cref="Next(int, int)"/>, but each end of the range comes up at least one time in five.
    /// </summary>
    public int NextFavouringEnds(int min, int max) =>
        Next(1, 5) switch
        {
            1 => min,
            2 => max,
            _ => Next(min, max),
        };

    public bool Chance(int percent) => Next(1, 100) <= percent;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Next(0, items.Count - 1)];

    public int[] Array(int count, int min, int max) => [.. Enumerable.Range(0, count).Select(_ => Next(min, max))];

    public void Shuffle<T>(IList<T> items)
    {
        for (var i = items.Count - 1; i > 0; i--)
        {
            var j = Next(0, i);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private ulong NextBits()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
