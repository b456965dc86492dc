namespace Judge.App.Similarity;

/// <summary>Sets of numbers that can be joined. Each number starts in a set of its own.</summary>
internal sealed class DisjointSets
{
    private readonly Dictionary<int, int> parents = [];

    /// <summary>The least number in the set.</summary>
    public int Find(int item)
    {
        while (parents.TryGetValue(item, out var parent))
        {
            // Skipping a level on each visit keeps the paths short.
            item = parents[item] = parents.GetValueOrDefault(parent, parent);
        }

        return item;
    }

    /// <summary>The sets of two numbers, in an order that does not depend on theirs.</summary>
    public (int Low, int High) Find(int one, int other) =>
        (Find(one), Find(other)) is var (a, b) && a < b ? (a, b) : (b, a);

    /// <summary>False if they were in one set already.</summary>
    public bool Join(int one, int other)
    {
        var (low, high) = Find(one, other);
        return low != high && parents.TryAdd(high, low);
    }
}
