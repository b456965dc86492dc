namespace Judge.Problems.Tests;

public class CoffeeTests
{
    private readonly InProcess coffee = new("coffee");

    [Fact]
    public void Every_cup_is_drunk_even_at_a_loss() => Assert.Equal("7\n", coffee.Solve("1\n3 2 1 1\n5 7 6\n"));

    [Fact]
    public void Boosts_do_not_add_up() => Assert.Equal("90\n", coffee.Solve("1\n3 2 2 10\n1 1 9\n"));

    [Theory]
    [InlineData("0\n", "T is 0")]
    [InlineData("201\n", "T is 201")]
    [InlineData("1\n1 1 1 1\n1\n", "N is 1,")]
    [InlineData("1\n5001 1 1 1\n", "N is 5001")]
    [InlineData("2\n2 1 1 1\n1 1\n4999 1 1 1\n", "the sum of N")]
    [InlineData("1\n2 0 1 1\n1 1\n", "K is 0")]
    [InlineData("1\n2 2 1 1\n1 1\n", "K is 2")]
    [InlineData("1\n2 1 0 1\n1 1\n", "D is 0")]
    [InlineData("1\n2 1 2 1\n1 1\n", "D is 2")]
    [InlineData("1\n2 1 1 0\n1 1\n", "M is 0")]
    [InlineData("1\n2 1 1 1001\n1 1\n", "M is 1001")]
    [InlineData("1\n2 1 1 1\n0 1\n", "A[1] is 0")]
    [InlineData("1\n2 1 1 1\n1 1001\n", "A[2] is 1001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, coffee.Refusal(input));

    [Theory]
    [InlineData(1, 18, 1, "1234")]
    [InlineData(1, 18, 2, "234")]
    [InlineData(1, 19, 1, "34")]
    [InlineData(5, 200, 1, "34")]
    [InlineData(1, 201, 1, "4")]
    [InlineData(100, 10, 1, "1234")]
    [InlineData(91, 11, 1, "4")]
    public void Validator_knows_each_groups_constraints(int cases, int periods, int cups, string groups)
    {
        var day = $"{periods} {cups} 1 1\n{string.Join(' ', Enumerable.Repeat(1, periods))}\n";
        Assert.Equal(
            groups,
            string.Concat(coffee.Validate($"{cases}\n{string.Concat(Enumerable.Repeat(day, cases))}"))
        );
    }

    [Fact]
    public void Each_group_has_hidden_tests_that_no_lower_group_takes() =>
        Assert.Equal(["1", "2", "3", "4"], coffee.HiddenInputs().Select(input => coffee.Validate(input)[0]).Distinct());

    [Fact]
    public void Largest_answer_passes_32_bits() =>
        Assert.Equal("4999000000\n", coffee.Solve(coffee.HiddenInput("the largest answer")));

    [Fact]
    public void Reference_agrees_with_the_cubic_solution_on_every_test_of_group_3() =>
        Assert.All(coffee.HiddenInputs().Where(input => coffee.Validate(input).Contains("3")), input =>
            Assert.Equal(coffee.Solve(input, "Subtask3"), coffee.Solve(input))
        );
}
