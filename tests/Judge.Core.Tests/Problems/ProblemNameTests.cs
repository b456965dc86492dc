using Judge.Core.Problems;

namespace Judge.Core.Tests.Problems;

public class ProblemNameTests
{
    [Theory]
    [InlineData(null, "Two Sums!", "two-sums")]
    [InlineData(" ", "Збир", "problem")]
    [InlineData(" Mine ", "Two Sums", "mine")]
    public void Slug_is_the_typed_one_or_comes_from_the_title(string? typed, string title, string slug) =>
        Assert.Equal(slug, ProblemNames.Slug(typed, title));

    [Theory]
    [InlineData(0)]
    [InlineData(ProblemNames.LongestTitle + 1)]
    public void Title_that_is_empty_or_too_long_is_refused(int length) =>
        Assert.Throws<BadInputException>(() => ProblemNames.Title(new string('a', length) + " "));
}
