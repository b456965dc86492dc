using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class RaceTests
{
    private readonly InProcess race = new("race");

    [Fact]
    public void One_city_is_always_a_race() => Assert.Equal("1\n", race.Solve("2 0\n1\n0 0\n"));

    [Fact]
    public void Car_may_arrive_empty() => Assert.Equal("2\n", race.Solve("2 0\n5\n5 5\n"));

    [Fact]
    public void Fuel_left_from_the_first_stage_is_lost() => Assert.Equal("1\n", race.Solve("2 0\n5\n100 4\n"));

    [Theory]
    [InlineData("1 0\n", "n is 1,")]
    [InlineData("100001 0\n", "n is 100001")]
    [InlineData("2 -1\n", "k is -1")]
    [InlineData("2 1000000001\n", "k is 1000000001")]
    [InlineData("2 0\n0\n0 0\n", "w[1] is 0")]
    [InlineData("2 0\n1000000001\n0 0\n", "w[1] is 1000000001")]
    [InlineData("2 0\n1\n-1 0\n", "g[1] is -1")]
    [InlineData("2 0\n1\n0 1000000001\n", "g[2] is 1000000001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, race.Refusal(input));

    [Theory]
    [InlineData("largest, every present is needed", 100_000)]
    [InlineData("largest, one present short", 99_999)]
    [InlineData("largest, only the way back costs", 33_334)]
    [InlineData("largest, many traps at once", 7 * 12_000)]
    [InlineData("largest, a rich city just out of reach", 1_001)]
    public void Largest_tests_have_the_answer_that_was_planted(string purpose, int answer)
    {
        var input = race.HiddenInput(purpose);
        Assert.StartsWith("100000 ", input);
        Assert.Equal($"{answer}\n", race.Solve(input));
    }

    [Fact]
    public void Reference_agrees_with_a_lower_bound_argument_on_more_cities_and_presents_than_the_brute_force_can_take()
    {
        var random = SeededRandom.For("race/medium");
        for (var round = 0; round < 300; round++)
        {
            var (cities, max) = (random.Next(10, 70), random.Pick(3, 30, 1_000_000_000));
            var (presents, roads, fuel) = (
                random.Next(0, max),
                random.Array(cities - 1, 1, max),
                random.Array(cities, 0, max)
            );
            var longest = Enumerable
                .Range(1, cities)
                .Last(length =>
                    Enumerable
                        .Range(0, cities - length + 1)
                        .Any(start => FewestPresents(roads, fuel, start, start + length - 1) <= presents)
                );
            Assert.Equal(
                $"{longest}\n",
                race.Solve($"{cities} {presents}\n{string.Join(' ', roads)}\n{string.Join(' ', fuel)}\n")
            );
        }
    }

    /// <summary>
    /// The first stage requires presents within prefixes of the route, and the second within suffixes. The fewest
    /// presents that meet demands on intervals equals the largest total demand of disjoint intervals, which here means
    /// one prefix and one suffix.
    /// </summary>
    private static long FewestPresents(int[] roads, int[] fuel, int start, int finish)
    {
        long lackingOut = 0,
            prefixDemand = 0,
            fewest = 0;
        var lackingBack = Enumerable.Range(start, finish - start).Sum(road => (long)roads[road] - fuel[road + 1]);
        for (var road = start; road < finish; road++)
        {
            lackingOut += roads[road] - fuel[road];
            prefixDemand = Math.Max(prefixDemand, lackingOut);
            fewest = Math.Max(fewest, prefixDemand + Math.Max(0, lackingBack));
            lackingBack -= roads[road] - fuel[road + 1];
        }

        return fewest;
    }
}
