using Judge.Web.Pages.Admin.Similarity;

namespace Judge.Web.Tests.Similarity;

public sealed class MatchedSourceTests
{
    [Fact]
    public void However_matches_overlap_each_line_shows_once_and_each_match_starts_once()
    {
        var random = new Random(19);
        for (var round = 0; round < 500; round++)
        {
            var lines = random.Next(1, 12);
            var source = string.Join('\n', Enumerable.Repeat("x", lines)) + (round % 2 == 0 ? "\n" : "");
            var matches = Enumerable
                .Range(1, random.Next(5))
                .Select(number =>
                    random.Next(1, lines + 1) is var first
                        ? new MatchedLines(number, first, random.Next(first, lines + 1))
                        : null!
                )
                .ToList();

            var parts = MatchedSource.PartsOf(source, matches).ToList();

            Assert.Equal(
                Enumerable.Range(1, lines),
                parts.SelectMany(part => Enumerable.Range(part.From, part.To - part.From + 1))
            );
            Assert.Equal(
                matches.Select(match => (match.Number, match.From)),
                parts.SelectMany(part => part.Starting.Select(number => (number, part.From))).Order()
            );
            Assert.All(parts, part =>
            {
                var around = matches
                    .Where(match => match.From <= part.To && part.From <= match.To)
                    .Select(match => (int?)match.Number);
                Assert.Contains(part.Match, around.DefaultIfEmpty());
            });
        }
    }
}
