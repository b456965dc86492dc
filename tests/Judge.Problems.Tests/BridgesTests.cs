using System.Xml.Linq;
using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class BridgesTests
{
    private const string OneBridge = "1 3\n7\n10\n";

    private readonly InProcess bridges = new("bridges");

    [Theory]
    [InlineData(OneBridge, "2\n0 3\n")]
    [InlineData(OneBridge, "2\n4 7\n")]
    [InlineData("1 1000000000000\n5\n9\n", "1\n8\n")]
    [InlineData("2 4\n3 2\n4 2\n", "1\n2\n")]
    [InlineData("2 4\n3 2\n4 3\n", "1\n1\n")]
    public void Any_valid_moments_pass_even_if_a_drink_outlasts_the_run_or_a_bridge_ends_at_a_half_second(
        string input,
        string output
    ) => Assert.Equal(CheckResult.Accepted, bridges.Check(input, output));

    [Theory]
    [InlineData(OneBridge, "2\n7 10\n", "Bridge 1 takes 10.5 s, from 0 to 10.5, but its limit is 10 s.", 1, 1)]
    [InlineData("2 4\n3 2\n4 2\n", "1\n1\n", "Bridge 2 takes 2.5 s, from 3.5 to 6", 1, 2)]
    [InlineData(OneBridge, "1\n0\n", "Bridge 1 takes 11 s", 1, 1)]
    [InlineData(OneBridge, "2\n0 1000000000000000000\n", "Bridge 1 takes 11 s", 1, 1)]
    [InlineData(OneBridge, "2\n0 2\n", "drink 1 works until 3", 2, 2)]
    [InlineData(OneBridge, "2\n3 0\n", "out of order", 2, 2)]
    [InlineData(OneBridge, "2\n-1 2\n", "the moment of drink 1", 2, 1)]
    [InlineData(OneBridge, "2\n0 3.5\n", "the moment of drink 2", 2, 2)]
    [InlineData(OneBridge, "2\n0\n", "the output ends", 2, 2)]
    [InlineData(OneBridge, "2\n0 3 6\n", "nothing more", null, null)]
    [InlineData(OneBridge, "3\n0 3 6\n", "the least is 2", null, null)]
    [InlineData(OneBridge, "4294967298\n", "the least is 2", null, null)]
    [InlineData(OneBridge, "-1\n", "it is possible", null, null)]
    [InlineData(OneBridge, "-2\n", "the number of drinks", null, null)]
    [InlineData("2 9\n1 3\n1 2\n", "1\n0\n", "bridge 2 takes 3 s even at full speed", 1, 2)]
    [InlineData("1 1\n200000\n200000\n", "199999\n", "too few", null, null)]
    public void Each_broken_rule_is_named_and_marked(string input, string output, string message, int? row, int? item)
    {
        var result = bridges.Check(input, output);
        Assert.Equal((CheckOutcome.Wrong, new Place(Item: item, Row: row)), (result.Outcome, result.Place));
        Assert.Contains(message, result.Message);
        Assert.Single(FaultMarks(bridges.Draw(input, output)));
    }

    [Theory]
    [InlineData(OneBridge, "2\n0 3\n", "3\n0 3 6\n")]
    [InlineData(OneBridge, "-1\n", "-1\n")]
    [InlineData("1 1\n2\n1\n", "-1\n", "2\n0 1\n")]
    [InlineData("1 0\n2\n2\n", "0\n", "0\n")]
    public void Beaten_or_faulty_jury_is_not_the_contestants_fault(string input, string output, string answer) =>
        Assert.Equal(CheckOutcome.JuryFault, bridges.Check(input, output, answer).Outcome);

    [Fact]
    public void Moved_drinks_pass_exactly_when_a_replay_by_distance_is_in_time()
    {
        var random = SeededRandom.For("moved drinks");
        var outcomes = new List<bool>();
        foreach (var input in Enumerable.Range(0, 1000).Select(bridges.SmallInput))
        {
            var answer = bridges.Solve(input);
            if (Numbers(answer) is [> 0 and var count, .. var moments])
            {
                long[] moved = [.. moments.Select(moment => moment + (random.Chance(50) ? random.Next(-3, 1) : 0))];
                outcomes.Add(IsValid(Numbers(input), moved));
                var result = bridges.Check(input, $"{count} {string.Join(' ', moved)}", answer);
                Assert.Equal(outcomes[^1] ? CheckOutcome.Accepted : CheckOutcome.Wrong, result.Outcome);
            }
        }

        Assert.InRange(outcomes.Count(valid => valid), 100, outcomes.Count - 100);
    }

    [Fact]
    public void Earliest_drinks_pass_as_the_latest_do()
    {
        var runs = Enumerable
            .Range(0, 300)
            .Select(bridges.SmallInput)
            .Select(input => (Input: input, Early: bridges.Solve(input, "Mirrored")))
            .ToList();
        Assert.All(runs, run => Assert.Equal(CheckResult.Accepted, bridges.Check(run.Input, run.Early)));
        Assert.InRange(runs.Count(run => run.Early != bridges.Solve(run.Input)), 100, 300);
    }

    [Theory]
    [InlineData("0 1\n\n\n", "n is 0")]
    [InlineData("200001 1\n", "n is 200001")]
    [InlineData("1 0\n1\n1\n", "r is 0")]
    [InlineData("1 1000000000001\n1\n1\n", "r is 1000000000001")]
    [InlineData("1 1\n0\n1\n", "l[1] is 0")]
    [InlineData("1 1\n5000001\n1\n", "l[1] is 5000001")]
    [InlineData("1 1\n1\n0\n", "t[1] is 0")]
    [InlineData("1 1\n1\n10000001\n", "t[1] is 10000001")]
    public void Validator_refuses_each_value_out_of_range(string input, string complaint) =>
        Assert.Contains(complaint, bridges.Refusal(input));

    [Theory]
    [InlineData("one bridge with the most listed drinks", 100_000, 4_999_950)]
    [InlineData("one bridge with one drink too many to list", 100_001, 100_001)]
    [InlineData("one drink too many to list, on the last bridge", 100_001, 100_001)]
    [InlineData("the largest count", 1_000_000_000_000, 1_000_000_000_000)]
    [InlineData("the latest moment", 1, 1_999_999_999_998)]
    public void Hidden_tests_reach_the_boundaries(string purpose, long count, long lastNumber)
    {
        var answer = Numbers(bridges.Solve(bridges.HiddenInput(purpose)));
        Assert.Equal((count, lastNumber), (answer[0], answer[^1]));
    }

    [Fact]
    public void Moments_are_required_for_100000_drinks_and_refused_for_100001()
    {
        Assert.Contains("the output ends", bridges.Check("1 1\n100000\n100000\n", "100000\n").Message);
        Assert.Contains(
            "nothing more",
            bridges
                .Check("1 1\n100001\n100001\n", $"100001\n{string.Join(' ', Enumerable.Range(0, 100_001))}\n")
                .Message
        );
    }

    [Theory]
    [InlineData("one bridge with the most listed drinks")]
    [InlineData("the most listed drinks, one for two bridges")]
    public void Picture_of_a_large_accepted_run_is_light_and_marks_nothing(string purpose)
    {
        var input = bridges.HiddenInput(purpose);
        var picture = bridges.Draw(input, bridges.Solve(input));
        Assert.InRange(picture.Svg.Length, 500, 200_000);
        Assert.Contains("Drinks: 100000", picture.Svg);
        Assert.Empty(FaultMarks(picture));
    }

    [Fact]
    public void Picture_of_a_long_run_shows_the_bridges_around_the_fault()
    {
        var input =
            $"100 1\n{string.Join(' ', Enumerable.Repeat(1, 100))}\n"
            + $"{string.Join(' ', Enumerable.Range(1, 100).Select(i => i == 60 ? 1 : 2))}\n";
        Assert.Contains("bridges 55 to 64 of 100", bridges.Draw(input, "1\n0\n").Caption);
    }

    private static IEnumerable<XElement> FaultMarks(Picture picture) =>
        XElement.Parse(picture.Svg).Elements().Where(shape => (string?)shape.Attribute("class") == "fault");

    private static long[] Numbers(string text) =>
        [.. text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(long.Parse)];

    // Drink j starts (moment + j r) / 2 metres from the start, and a bridge takes 2 s a metre less 1 s for each metre
    // covered.
    private static bool IsValid(long[] input, long[] moments)
    {
        var (count, duration) = ((int)input[0], input[1]);
        var starts = moments.Select((moment, j) => (moment + (j * duration)) / 2.0).ToList();
        return moments[0] >= 0
            && moments.Zip(moments.Skip(1)).All(pair => pair.Second - pair.First >= duration)
            && Enumerable
                .Range(0, count)
                .All(i =>
                {
                    var (from, length) = (input.Skip(2).Take(i).Sum(), input[2 + i]);
                    var covered = starts.Sum(start =>
                        Math.Max(0, Math.Min(start + duration, from + length) - Math.Max(start, from))
                    );
                    return (2 * length) - covered <= input[2 + count + i];
                });
    }
}
