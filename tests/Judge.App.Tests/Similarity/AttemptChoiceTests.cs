using Judge.App.Similarity;
using Judge.Core;

namespace Judge.App.Tests.Similarity;

public sealed class AttemptChoiceTests
{
    [Fact]
    public void One_different_program_among_small_edits_is_chosen_with_the_last_and_the_first_accepted()
    {
        var random = new Random(19);
        for (var round = 0; round < 200; round++)
        {
            var count = random.Next(1, 40);
            var (copy, accepted) = (random.Next(count), random.Next(count));
            var attempts = Enumerable
                .Range(0, count)
                .Select(id => new Attempt(
                    id,
                    "c",
                    id == copy ? Lines("copied") : $"{Lines("own")}\n{id}",
                    id >= accepted
                ))
                .ToList();

            var chosen = AttemptChoice.Of(attempts).ConvertAll(attempt => attempt.Id);

            Assert.Equal(Math.Min(count, Bounds.SimilarityAttempts), chosen.Distinct().Count());
            Assert.Superset(new HashSet<long> { copy, accepted, count - 1 }, chosen.ToHashSet());
        }

        static string Lines(string word) => string.Join('\n', Enumerable.Range(0, 20).Select(line => $"{word} {line}"));
    }

    [Fact]
    public void Of_equal_sources_only_the_earliest_is_chosen() =>
        Assert.Equal(
            [1, 2],
            AttemptChoice
                .Of([new(1, "c", "a", false), new(2, "c", "b", false), new(3, "c", "a", true)])
                .Select(one => one.Id)
        );

    [Theory]
    [InlineData(3, "0 1 2")]
    [InlineData(4, "0 1 2 3")]
    [InlineData(9, "0 1 7 8")]
    public void A_long_list_keeps_both_its_ends(int count, string kept) =>
        Assert.Equal(kept, string.Join(' ', AttemptChoice.Ends([.. Enumerable.Range(0, count)], 4)));
}
