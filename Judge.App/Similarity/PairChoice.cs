using Judge.Core.Similarity;

namespace Judge.App.Similarity;

/// <summary>Chooses which alike pairs of sources a report keeps.</summary>
internal static class PairChoice
{
    /// <summary>
    /// For each two authors, their best pair, and the one with the latest source if that is another. Those come first
    /// that bring an author into a group, so that where the list is cut, one large group does not push out the others.
    /// </summary>
    /// <param name="authors">The author of each source. The sources are in the order of submission.</param>
    public static List<SimilarPair[]> ByAuthors(IEnumerable<SimilarPair> pairs, IReadOnlyList<int> authors)
    {
        var groups = new DisjointSets();
        var byAuthors = pairs
            .OrderByDescending(pair => pair.Score)
            .ThenBy(pair => (pair.B, pair.A))
            .GroupBy(pair =>
                (Low: Math.Min(authors[pair.A], authors[pair.B]), High: Math.Max(authors[pair.A], authors[pair.B]))
            )
            .Select(same => (Pairs: same, IsLink: groups.Join(same.Key.Low, same.Key.High)))
            .ToList();
        return
        [
            .. byAuthors
                .OrderByDescending(two => two.IsLink)
                .Select(two => new[] { two.Pairs.First(), two.Pairs.MaxBy(pair => pair.B)! }.Distinct().ToArray()),
        ];
    }
}
