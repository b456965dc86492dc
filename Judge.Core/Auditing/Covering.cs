namespace Judge.Core.Auditing;

/// <summary>Chooses few sets whose union is that of all.</summary>
public static class Covering
{
    /// <summary>The search for the very fewest stops after this many steps, and keeps its best so far.</summary>
    private const int MostSteps = 100_000;

    /// <summary>
    /// A search that branches on the element with the fewest sets, and tries the largest sets first. Among equal sets
    /// the earlier one wins.
    /// </summary>
    /// <returns>The indexes of the chosen sets, in order.</returns>
    public static List<int> Fewest<T>(IReadOnlyList<IReadOnlySet<T>> sets)
        where T : notnull
    {
        var holders = sets.Index()
            .SelectMany(set => set.Item, (set, element) => (set.Index, element))
            .ToLookup(pair => pair.element, pair => pair.Index);
        var (best, steps) = ((List<int>?)null, 0);
        Search([.. holders.OrderBy(indexes => indexes.Count()).Select(indexes => indexes.Key)], []);
        return [.. best!.Order()];

        void Search(List<T> uncovered, List<int> chosen)
        {
            if (uncovered is not [var rarest, ..])
            {
                best = chosen;
                return;
            }

            foreach (var index in holders[rarest].OrderByDescending(index => uncovered.Count(sets[index].Contains)))
            {
                if (best is null || (chosen.Count + 1 < best.Count && steps++ < MostSteps))
                {
                    Search(uncovered.FindAll(element => !sets[index].Contains(element)), [.. chosen, index]);
                }
            }
        }
    }
}
