using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public class ExactComparisonTests
{
    private readonly ExactComparison exact = new();

    [Theory]
    [InlineData("a  b\nc\n")]
    [InlineData("a\tb\nc\n")]
    [InlineData(" a b\nc\n")]
    [InlineData("a b c\n")]
    [InlineData("a b\n\nc\n")]
    [InlineData("a\nb\nc\n")]
    public void Spacing_that_can_be_seen_counts_and_the_message_says_so(string output)
    {
        var result = exact.Compare(output, "a b\nc\n");
        Assert.Equal(CheckOutcome.Wrong, result.Outcome);
        Assert.EndsWith("Spaces and line breaks count here.", result.Message);
    }

    [Fact]
    public void Output_passes_exactly_when_its_trimmed_lines_are_the_answers()
    {
        static IEnumerable<string> Model(string text) =>
            text.TrimEnd(' ', '\t', '\r', '\n', '\v', '\f').Split('\n').Select(line => line.TrimEnd(' ', '\t', '\r'));
        foreach (var (output, answer) in RandomText.Pairs(seed: 4, count: 1500))
        {
            exact.AssertVerdict(Model(output).SequenceEqual(Model(answer)), output, answer);
        }
    }
}
