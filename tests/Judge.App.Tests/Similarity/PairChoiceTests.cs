using Judge.App.Similarity;
using Judge.Core.Similarity;

namespace Judge.App.Tests.Similarity;

public sealed class PairChoiceTests
{
    [Fact]
    public void Two_authors_keep_their_best_pair_the_earliest_of_equals_and_the_one_with_the_latest_source()
    {
        SimilarPair[] pairs = [new(1, 2, 0.9), new(0, 1, 0.9), new(2, 3, 0.6), new(0, 3, 0.7)];

        Assert.Equal([new(0, 1, 0.9), new(0, 3, 0.7)], Assert.Single(PairChoice.ByAuthors(pairs, [7, 8, 7, 8])));
    }

    [Fact]
    public void A_large_group_comes_before_a_weaker_pair_only_with_the_pairs_that_hold_it_together()
    {
        var large = from b in Enumerable.Range(0, 30) from a in Enumerable.Range(0, b) select new SimilarPair(a, b, 1);

        var kept = PairChoice.ByAuthors([.. large, new(30, 31, 0.6)], [.. Enumerable.Range(0, 32)]);

        Assert.Equal(436, kept.Count);
        Assert.Equal(32, kept.Take(30).SelectMany(two => new[] { two[0].A, two[0].B }).Distinct().Count());
    }
}
