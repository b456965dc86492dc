using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public class LineComparisonTests
{
    private readonly LineComparison lines = new();

    [Theory]
    [InlineData("a b c\n", "Line 1 has more words")]
    [InlineData("a\nb\nc\n", "Line 1 has fewer words")]
    [InlineData("a b\n\nc\n", "Line 2 has fewer words")]
    public void A_line_break_counts_and_the_message_says_so(string output, string message) =>
        Assert.StartsWith(message, lines.Compare(output, "a b\nc\n").Message);

    [Fact]
    public void Output_passes_exactly_when_each_line_has_the_answers_tokens()
    {
        static string Model(string text) =>
            string.Join('\n', text.Split('\n').Select(line => string.Join(' ', RandomText.Tokens(line)))).TrimEnd('\n');
        foreach (var (output, answer) in RandomText.Pairs(seed: 5, count: 1500))
        {
            lines.AssertVerdict(Model(output) == Model(answer), output, answer);
        }
    }
}
