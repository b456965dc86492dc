using System.Text;
using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public sealed class SpacingComparisonTests
{
    [Theory]
    [InlineData("1.00 b\n", CheckOutcome.Accepted)]
    [InlineData("1  B\n", CheckOutcome.Wrong)]
    [InlineData("1\tB\n", CheckOutcome.Wrong)]
    [InlineData(" 1 B\n", CheckOutcome.Wrong)]
    [InlineData("1 B \n", CheckOutcome.Wrong)]
    [InlineData("1 B", CheckOutcome.Wrong)]
    [InlineData("1 B\n\n", CheckOutcome.Wrong)]
    public void All_whitespace_counts_and_no_token_does(string output, CheckOutcome outcome) =>
        Assert.Equal(
            outcome,
            new SpacingComparison()
                .Check(
                    Stream.Null,
                    new MemoryStream(Encoding.UTF8.GetBytes(output)),
                    new MemoryStream("1 B\n"u8.ToArray())
                )
                .Outcome
        );
}
