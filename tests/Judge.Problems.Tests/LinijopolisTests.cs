namespace Judge.Problems.Tests;

public class LinijopolisTests
{
    private readonly InProcess linijopolis = new("linijopolis");

    [Theory]
    [InlineData("3 1\n0 0 0\n5\n0\n", "3\n")]
    [InlineData("2 3\n0 0\n4 4 4\n0 0 0\n", "2\n")]
    [InlineData("2 2\n0 0\n0 1\n1 0\n", "1\n")]
    public void One_station_shared_blocks_and_empty_pumps_follow_the_rulings(string input, string answer) =>
        Assert.Equal(answer, linijopolis.Solve(input));

    [Fact]
    public void Driving_through_the_block_of_a_later_station_gives_no_bits() =>
        Assert.Equal("0\n", linijopolis.Solve("1 3\n1\n0 2 1\n0 0 9\n"));

    [Theory]
    [InlineData("0 1\n", "M is 0")]
    [InlineData("1000001 1\n", "M is 1000001")]
    [InlineData("1 0\n", "N is 0")]
    [InlineData("1 1000001\n", "N is 1000001")]
    [InlineData("1 1\n-1\n0\n0\n", "A[1] is -1")]
    [InlineData("1 1\n1000000001\n0\n0\n", "A[1] is 1000000001")]
    [InlineData("1 1\n0\n-1\n0\n", "X[1] is -1")]
    [InlineData("1 1\n0\n1000000001\n0\n", "X[1] is 1000000001")]
    [InlineData("1 1\n0\n0\n-1\n", "B[1] is -1")]
    [InlineData("1 1\n0\n0\n1000000001\n", "B[1] is 1000000001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, linijopolis.Refusal(input));

    [Theory]
    [InlineData(10, 100, "1234")]
    [InlineData(11, 1, "234")]
    [InlineData(1, 101, "234")]
    [InlineData(10_000, 10_000, "234")]
    [InlineData(10_001, 1, "34")]
    [InlineData(1, 10_001, "34")]
    [InlineData(100_000, 100_000, "34")]
    [InlineData(100_001, 1, "4")]
    [InlineData(1, 100_001, "4")]
    public void Validator_knows_each_groups_constraints(int buses, int stations, string groups)
    {
        static string Zeros(int count) => string.Join(' ', new int[count]);
        Assert.Equal(
            groups,
            string.Concat(
                linijopolis.Validate($"{buses} {stations}\n{Zeros(buses)}\n{Zeros(stations)}\n{Zeros(stations)}\n")
            )
        );
    }

    [Theory]
    [InlineData("group 1, just enough", "10 100", 6)]
    [InlineData("group 1, one bit short", "10 100", 8)]
    [InlineData("group 2, just enough", "10000 10000", 9_000)]
    [InlineData("group 2, one bit short", "10000 10000", 4_320)]
    [InlineData("group 3, one bit short", "100000 100000", 61_802)]
    [InlineData("group 3, end to end, a shortage beyond 64 bits", "100000 100000", 1)]
    [InlineData("largest, just enough", "1000000 1000000", 900_000)]
    public void Tests_at_each_groups_limit_have_the_answer_that_was_planted(string purpose, string sizes, int answer)
    {
        var input = linijopolis.HiddenInput(purpose);
        Assert.Equal(sizes, input[..input.IndexOf('\n')]);
        Assert.Equal($"{answer}\n", linijopolis.Solve(input));
    }

    [Theory]
    [InlineData("Subtask2")]
    [InlineData("Subtask3")]
    public void Subtask_solution_agrees_with_the_reference_on_small_inputs(string solution) =>
        Assert.All(Enumerable.Range(0, 300).Select(linijopolis.SmallInput), input =>
            Assert.Equal(linijopolis.Solve(input), linijopolis.Solve(input, solution))
        );
}
