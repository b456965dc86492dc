using Judge.Checkers;

namespace Judge.Problems.Tests;

/// <summary>The rounding rule of <c>courses</c> and <c>debris</c>. Their checkers read only N from the input.</summary>
public class RoundedAverageTests
{
    private static readonly InProcess[] Problems = [new("courses"), new("debris")];

    [Theory]
    [InlineData(8, "41.13", "41.12")]
    [InlineData(8, "41.12", "41.13")]
    [InlineData(3, "66.67", "66.67")]
    [InlineData(4, "32.50", "32.5")]
    [InlineData(4, "32.50", "32.5000")]
    [InlineData(3, "50.00", "50")]
    [InlineData(3, "0.00", "-0.00")]
    public void Nearest_hundredth_passes_however_it_is_padded(int count, string answer, string output) =>
        Assert.All(Problems, problem =>
            Assert.Equal(CheckOutcome.Accepted, problem.Check($"{count}", output, answer).Outcome)
        );

    [Theory]
    [InlineData(3, "66.67", "66.66", "200/3, which rounds to 66.67, not 66.66")]
    [InlineData(8, "41.13", "41.14", "329/8, which rounds to 41.12 or 41.13, not 41.14")]
    [InlineData(8, "41.12", "41.11", "41.12 or 41.13, not 41.11")]
    [InlineData(100, "50.00", "50.01", "rounds to 50.00,")]
    [InlineData(8, "41.13", "41.125", "rounded to two decimals")]
    [InlineData(3, "50.00", "50.00000000000000000000000000000001", "rounded to two decimals")]
    [InlineData(2, "0.50", "-0.50", "never negative")]
    [InlineData(3, "50.00", "50,00", "a decimal number")]
    [InlineData(3, "50.00", "5e1", "a decimal number")]
    [InlineData(3, "50.00", "50.", "a decimal number")]
    [InlineData(3, "50.00", "50.0.0", "a decimal number")]
    [InlineData(3, "50.00", "nan", "a decimal number")]
    [InlineData(3, "50.00", "4611686018427387954.00", "a decimal number")]
    public void Anything_else_is_wrong_and_the_message_says_why(
        int count,
        string answer,
        string output,
        string message
    ) => Assert.All(Problems, problem =>
        {
            var result = problem.Check($"{count}", output, answer);
            Assert.Equal(CheckOutcome.Wrong, result.Outcome);
            Assert.Contains(message, result.Message);
        });

    [Theory]
    [InlineData("3", "66.66")]
    [InlineData("3", "")]
    [InlineData("101", "50.00")]
    public void Answer_that_gives_no_exact_sum_is_a_fault_of_the_jury(string input, string answer) =>
        Assert.Equal(CheckOutcome.JuryFault, Problems[0].Check(input, answer, answer).Outcome);

    [Fact]
    public void Every_remainder_of_every_count_passes_just_what_decimal_rounding_gives()
    {
        foreach (var count in Enumerable.Range(1, 100))
        {
            foreach (var average in Enumerable.Range(41 * count, count).Select(sum => (decimal)sum / count))
            {
                // The nudge is far smaller than any distance to a half, so it only breaks exact ties.
                decimal[] right = [Math.Round(average - 0.000001m, 2), Math.Round(average + 0.000001m, 2)];
                var truncated = Math.Round(average, 2, MidpointRounding.ToZero);
                foreach (var printed in new[] { truncated, truncated + 0.01m })
                {
                    var result = Problems[0].Check($"{count}", $"{printed:F2}", $"{right[count / 8 % 2]:F2}");
                    Assert.Equal(right.Contains(printed) ? CheckOutcome.Accepted : CheckOutcome.Wrong, result.Outcome);
                }
            }
        }
    }

    [Theory]
    [InlineData("an exact half above an even hundredth", CheckOutcome.Accepted)]
    [InlineData("an exact half above an odd hundredth", CheckOutcome.Accepted)]
    [InlineData("a deep tree on an exact half", CheckOutcome.Accepted)]
    [InlineData("a dense order on an exact half", CheckOutcome.Accepted)]
    [InlineData("two thirds, where truncation is wrong", CheckOutcome.Wrong)]
    [InlineData("just above a half, with a zero after the point", CheckOutcome.Wrong)]
    public void Hundredth_below_the_answer_passes_only_on_the_hidden_tests_that_are_exact_halves(
        string purpose,
        CheckOutcome outcome
    ) => Assert.All(Problems, problem =>
        {
            var input = problem.HiddenInput(purpose);
            Assert.Equal(outcome, problem.Check(input, $"{decimal.Parse(problem.Solve(input)) - 0.01m}").Outcome);
        });
}
