namespace Judge.Problems.Tests;

public class DakimakuraTests
{
    private readonly InProcess dakimakura = new("dakimakura");

    [Fact]
    public void Country_with_no_residents_takes_no_time() => Assert.Equal("0\n", dakimakura.Solve("1\n2 5\n0 0\n7\n"));

    [Fact]
    public void Empty_cities_at_the_end_need_no_branch() =>
        Assert.Equal("3\n", dakimakura.Solve("1\n3 1\n3 0 0\n50 50\n"));

    [Fact]
    public void Nobody_is_served_in_the_hour_of_arrival() => Assert.Equal("6\n", dakimakura.Solve("1\n2 1\n1 1\n5\n"));

    [Theory]
    [InlineData("0\n", "t is 0")]
    [InlineData("6\n", "t is 6")]
    [InlineData("1\n1 1\n1\n\n", "N is 1,")]
    [InlineData("1\n101 1\n", "N is 101")]
    [InlineData("1\n2 0\n1 1\n1\n", "x is 0")]
    [InlineData("1\n2 1000000001\n1 1\n1\n", "x is 1000000001")]
    [InlineData("1\n2 1\n-1 1\n1\n", "C[1] is -1")]
    [InlineData("1\n2 1\n1 1000000001\n1\n", "C[2] is 1000000001")]
    [InlineData("1\n2 1\n1 1\n0\n", "T[1] is 0")]
    [InlineData("1\n2 1\n1 1\n1000000001\n", "T[1] is 1000000001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, dakimakura.Refusal(input));

    [Theory]
    [InlineData(8, 1, 8, 8, "1234")]
    [InlineData(8, 8, 8, 8, "134")]
    [InlineData(9, 8, 8, 8, "34")]
    [InlineData(8, 9, 8, 8, "34")]
    [InlineData(8, 8, 9, 8, "34")]
    [InlineData(8, 8, 8, 9, "34")]
    [InlineData(40, 2, 1, 1, "34")]
    [InlineData(41, 1, 1, 1, "24")]
    [InlineData(41, 2, 1, 1, "4")]
    public void Validator_holds_every_case_to_a_groups_constraints(
        int cities,
        int budget,
        int people,
        int road,
        string groups
    )
    {
        var country =
            $"{cities} {budget}\n{string.Join(' ', Enumerable.Repeat(people, cities))}\n"
            + $"{string.Join(' ', Enumerable.Repeat(road, cities - 1))}\n";
        Assert.Equal(groups, string.Concat(dakimakura.Validate($"2\n{country}2 1\n0 0\n1\n")));
    }

    [Fact]
    public void Each_group_has_hidden_tests_that_break_the_others_constraints() =>
        Assert.Equal(
            ["1234", "134", "234", "24", "34", "4"],
            dakimakura.HiddenInputs().Select(input => string.Concat(dakimakura.Validate(input))).Distinct()
        );

    [Fact]
    public void Largest_answer_passes_32_bits() =>
        Assert.StartsWith(
            "100000000000\n",
            dakimakura.Solve(dakimakura.HiddenInput("one coin and the largest answer"))
        );

    [Theory]
    [InlineData("one coin, random", "Subtask2")]
    [InlineData("few cities, where walking and queueing take as long", "Subtask3")]
    [InlineData("few cities, where rounding decides", "Subtask3")]
    public void Reference_agrees_with_the_subtask_solutions_on_large_tests(string purpose, string solution)
    {
        var input = dakimakura.HiddenInput(purpose);
        Assert.Equal(dakimakura.Solve(input, solution), dakimakura.Solve(input));
    }
}
