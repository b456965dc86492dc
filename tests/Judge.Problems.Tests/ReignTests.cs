namespace Judge.Problems.Tests;

public class ReignTests
{
    private readonly InProcess reign = new("reign");

    [Fact]
    public void Each_K_has_a_list_of_its_own() =>
        Assert.Equal("10 118 128\n", reign.Solve("1\n3\n10 9 9\n0 100 100\n"));

    [Theory]
    [InlineData("0\n", "T is 0")]
    [InlineData("11\n", "T is 11")]
    [InlineData("1\n0\n", "N is 0")]
    [InlineData("1\n5001\n", "N is 5001")]
    [InlineData("1\n1\n-1\n0\n", "A[1] is -1")]
    [InlineData("1\n1\n1000000001\n0\n", "A[1] is 1000000001")]
    [InlineData("1\n1\n0\n-1\n", "B[1] is -1")]
    [InlineData("1\n1\n0\n1000000001\n", "B[1] is 1000000001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, reign.Refusal(input));

    [Fact]
    public void Largest_test_has_answers_that_no_double_holds()
    {
        var input = reign.HiddenInput("largest, answers beyond 53 bits");
        Assert.StartsWith("10\n5000\n", input);
        Assert.Contains(reign.Solve(input).Split('\n').SelectMany(Numbers), total => (long)(double)total != total);
    }

    [Theory]
    [InlineData("large, two kinds of castle")]
    [InlineData("large, sorted by growth either way")]
    public void Reference_agrees_on_5000_castles_with_a_table_filled_from_the_last_day(string purpose)
    {
        var input = reign.HiddenInput(purpose);
        var lines = input.Split('\n');
        var (garrison, growth, answers) = (
            Numbers(lines[2]),
            Numbers(lines[3]),
            Numbers(reign.Solve(input).Split('\n')[0])
        );
        Array.Sort(growth, garrison);
        Assert.All([1, 2, 100, 777, 2_500, 4_999, 5_000], days =>
            Assert.Equal(FromLastDay(garrison, growth, days), answers[days - 1])
        );
    }

    /// <param name="growth">Ascending.</param>
    private static long FromLastDay(long[] garrison, long[] growth, int days)
    {
        long[] fromDay = [.. Enumerable.Repeat(long.MinValue, days), 0];
        for (var castle = 0; castle < growth.Length; castle++)
        {
            for (var day = 0; day < days; day++)
            {
                fromDay[day] = Math.Max(fromDay[day], fromDay[day + 1] + garrison[castle] + (day * growth[castle]));
            }
        }

        return fromDay[0];
    }

    private static long[] Numbers(string line) =>
        Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse);
}
