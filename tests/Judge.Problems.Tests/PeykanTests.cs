namespace Judge.Problems.Tests;

public class PeykanTests
{
    private readonly InProcess peykan = new("peykan");

    [Theory]
    [InlineData("1 7\n4\n4\n", 4)]
    [InlineData("1 7\n12\n4\n", 26)]
    [InlineData("2 5\n10 11\n10 1\n", 26)]
    public void Car_may_arrive_empty_and_waits_in_the_richest_city_so_far(string input, int hours) =>
        Assert.Equal($"{hours}\n", peykan.Solve(input));

    [Theory]
    [InlineData("0 1\n\n\n", "m is 0")]
    [InlineData("1001 1\n", "m is 1001")]
    [InlineData("1 0\n1\n1\n", "k is 0")]
    [InlineData("1 1001\n1\n1\n", "k is 1001")]
    [InlineData("1 1\n0\n1\n", "d[1] is 0")]
    [InlineData("1 1\n1001\n1\n", "d[1] is 1001")]
    [InlineData("1 1\n1\n0\n", "s[1] is 0")]
    [InlineData("1 1\n1\n1001\n", "s[1] is 1001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, peykan.Refusal(input));

    [Fact]
    public void Hidden_tests_are_valid_and_reach_the_least_and_the_largest_answer()
    {
        var inputs = peykan.HiddenInputs().ToList();
        Assert.All(inputs, input => Assert.Equal(["1"], peykan.Validate(input)));
        var answers = inputs.Select(input => long.Parse(peykan.Solve(input))).ToList();
        Assert.Equal((1, 1_000_000_000), (answers.Min(), answers.Max()));
    }
}
