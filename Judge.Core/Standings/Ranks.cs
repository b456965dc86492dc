namespace Judge.Core.Standings;

public static class Ranks
{
    /// <summary>
    /// Sorts by a key, least first, and ranks: equal keys share a rank, and the next rank skips (1, 2, 2, 4). Equal
    /// items keep their order.
    /// </summary>
    public static IReadOnlyList<(int Rank, T Item)> Assign<T, TKey>(IEnumerable<T> items, Func<T, TKey> key)
        where TKey : IComparable<TKey>
    {
        List<(int Rank, T Item)> ranked = [];
        foreach (var item in items.OrderBy(key))
        {
            var tied = ranked.Count > 0 && key(ranked[^1].Item).CompareTo(key(item)) == 0;
            ranked.Add((tied ? ranked[^1].Rank : ranked.Count + 1, item));
        }

        return ranked;
    }

    /// <summary>
    /// A key that puts more points first. It rounds away floating-point error, so that 0.1 + 0.2 ties with 0.3.
    /// </summary>
    public static double MostFirst(double points) => -Math.Round(points, 9);
}
