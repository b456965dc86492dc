using Judge.Problems.Kit;

namespace Judge.Problems.Courses;

/// <summary>Shapes for the pairs of a timetable. In every pair the lower item comes first.</summary>
internal static class Orders
{
    public static List<Pair> Chain(int items) => Tree(items, item => item - 1);

    public static List<Pair> Tree(int items, Func<int, int> parent) =>
        [.. Enumerable.Range(1, items - 1).Select(item => new Pair(parent(item), item))];

    public static List<Pair> Reversed(int items, List<Pair> pairs) =>
        [.. pairs.Select(pair => new Pair(items - 1 - pair.After, items - 1 - pair.Before))];

    public static List<Pair> Where(int items, Func<int, int, bool> linked) =>
        [
            .. from after in Enumerable.Range(0, items)
            from before in Enumerable.Range(0, after)
            where linked(before, after)
            select new Pair(before, after),
        ];

    /// <summary>
    /// Up to <paramref name="count"/> random pairs, in which no chain is longer than <paramref name="layers"/> items.
    /// </summary>
    /// <param name="forest">Whether each item may come after one other at most.</param>
    public static List<Pair> Layered(SeededRandom random, int items, int layers, int count, bool forest = false)
    {
        var pairs = Where(items, (before, after) => before * layers / items < after * layers / items);
        random.Shuffle(pairs);
        return [.. (forest ? pairs.DistinctBy(pair => pair.After) : pairs).Take(count)];
    }
}
