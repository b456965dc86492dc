using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class ChargingTests
{
    /// <summary>
    /// Persons 1, 2 and 3 can be satisfied, and person 3 needs no charging at all. Person 4 can never be satisfied.
    /// </summary>
    private const string Train = "1\n4\n2 3 0 9\n4 8 1 8\n";

    private readonly InProcess charging = new("charging");

    [Theory]
    [InlineData("2  1 0 2  2 2 5")]
    [InlineData("2  2 5 8  1 2 4")]
    [InlineData("4  1 0 1  2 1 3  1 3 4  2 7 8")]
    [InlineData("2  1 0 4  2 4 8")]
    [InlineData("3  1 0 2  4 2 5  2 5 8")]
    [InlineData("8  1 0 2  2 2 5  3 1 1  3 1 1  4 3 3  4 8 8  1 0 0  2 2 2")]
    public void Split_spare_wasted_and_empty_intervals_pass_in_any_order(string output) =>
        Assert.Equal(CheckOutcome.Accepted, charging.Check(Train, output).Outcome);

    [Theory]
    [InlineData("9  1 0 2  2 2 5  3 0 0  3 0 0  3 0 0  3 0 0  3 0 0  3 0 0  3 0 0", "from 0 to 8", null)]
    [InlineData("-1", "the number of intervals", null)]
    [InlineData("2  1 0 2  5 2 5", "the person of interval 2", null)]
    [InlineData("2  1 0 2  2 2.5 5.5", "the start of interval 2", null)]
    [InlineData("2  1 -1 2  2 2 5", "starts before minute 0", 1)]
    [InlineData("3  1 0 2  2 2 5  4 7 6", "ends before it starts", 3)]
    [InlineData("2  1 0 2  2 6 9", "leaves at 8", 2)]
    [InlineData("2  1 0 2  2 2 4294967301", "leaves at 8", 2)]
    [InlineData("3  1 0 2  2 2 5  3 2 2", "leaves at 1", 3)]
    [InlineData("2  2 1 4  1 0 2", "interval 1, [1, 4) for person 2, overlaps interval 2", 1)]
    [InlineData("3  1 0 1  1 0 1  2 2 5", "overlaps", 2)]
    [InlineData("3  2 0 8  3 1 1  1 2 4", "overlaps", 3)]
    [InlineData("2  1 0 2  2 2 4", "satisfies 2 of 4, but 3 can", null)]
    public void Each_broken_rule_is_named_placed_and_marked(string output, string message, int? interval)
    {
        var result = charging.Check(Train, output);
        Assert.Equal((CheckOutcome.Wrong, 1, interval), (result.Outcome, result.Place?.Case, result.Place?.Row));
        Assert.Contains(message, result.Message);
        Assert.Contains("class=\"fault\"", charging.Draw(Train, output).Svg);
    }

    [Theory]
    [InlineData("1 1 0 1  1 1 0 1", "0  1 1 0 1", CheckOutcome.JuryFault)]
    [InlineData("1 1 0 1  1 1 0 2", "0  1 1 0 1", CheckOutcome.Wrong)]
    [InlineData("1 1 0 1  1 1 0 1", "1 1 0 2  1 1 0 1", CheckOutcome.JuryFault)]
    public void Jury_is_at_fault_when_its_schedule_is_invalid_or_a_flawless_output_beats_it(
        string output,
        string answer,
        CheckOutcome outcome
    ) => Assert.Equal(outcome, charging.Check("2\n1\n1\n1\n1\n1\n1\n", output, answer).Outcome);

    /// <summary>A second algorithm, whose schedules are full of gaps and split turns.</summary>
    [Fact]
    public void Shortest_first_into_the_latest_free_minutes_passes_until_a_turn_is_lost_or_repeated()
    {
        var random = SeededRandom.For("latest minutes");
        for (var round = 0; round < 200; round++)
        {
            var (needs, departures) = (random.Array(40, 1, 9), random.Array(40, 0, 100));
            var input = $"1\n40\n{string.Join(' ', needs)}\n{string.Join(' ', departures)}\n";
            var (turns, answer) = (LatestMinutes(needs, departures), charging.Solve(input));
            random.Shuffle(turns);
            CheckResult Check(List<string> schedule) =>
                charging.Check(input, $"{schedule.Count} {string.Join(' ', schedule)}", answer);
            Assert.Equal(CheckOutcome.Accepted, Check(turns).Outcome);
            Assert.Contains("can be satisfied", Check(turns[1..]).Message);
            Assert.Contains("overlaps", Check([.. turns, turns[0]]).Message);
        }
    }

    [Theory]
    [InlineData("0\n", "Q is 0")]
    [InlineData("300001\n", "Q is 300001")]
    [InlineData("1\n0\n", "N is 0")]
    [InlineData("1\n300001\n", "N is 300001")]
    [InlineData("2\n1\n1\n1\n300000\n", "the sum of N")]
    [InlineData("1\n1\n-1\n1\n", "A[1] is -1")]
    [InlineData("1\n1\n300001\n1\n", "A[1] is 300001")]
    [InlineData("1\n1\n1\n-1\n", "T[1] is -1")]
    [InlineData("1\n1\n1\n300001\n", "T[1] is 300001")]
    public void Validator_refuses_each_broken_constraint(string input, string complaint) =>
        Assert.Contains(complaint, charging.Refusal(input));

    [Theory]
    [InlineData("2\n2\n1 2\n5 5\n2\n1 2\n7 7\n", "12")]
    [InlineData("2\n2\n1 2\n5 6\n2\n1 2\n7 7\n", "2")]
    public void Group_1_needs_equal_departures_within_every_case(string input, string groups) =>
        Assert.Equal(groups, string.Concat(charging.Validate(input)));

    [Fact]
    public void Needs_of_a_hidden_test_add_up_past_32_bits() =>
        Assert.True(
            charging
                .HiddenInput("all leave together, needs add up past 32 bits")
                .Split('\n')[2]
                .Split(' ')
                .Sum(long.Parse) > uint.MaxValue
        );

    [Fact]
    public void Picture_shows_the_rejected_case_and_frames_both_intervals_that_overlap()
    {
        var (input, answer) = (charging.Sample(1), charging.Sample(1, "ans"));
        var picture = charging.Draw(input, answer.Replace("3 11 33", "3 10 32"));
        Assert.Contains("Case 2 of 4", picture.Svg);
        Assert.Equal(2, picture.Svg.AsSpan().Count("class=\"fault\""));
        Assert.DoesNotContain("fault", charging.Draw(input, answer).Svg);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Largest_schedule_satisfies_everyone_and_has_a_light_picture()
    {
        var input = charging.HiddenInput("the most people, all leaving together and all satisfied");
        var picture = charging.Draw(input, charging.Solve(input));
        Assert.Contains("300000 of 300000", picture.Svg);
        Assert.InRange(picture.Svg.Length, 1, 200_000);
    }

    private static List<string> LatestMinutes(int[] needs, int[] departures)
    {
        List<string> turns = [];
        List<int> free = [.. Enumerable.Range(0, departures.Max())];
        foreach (var person in Enumerable.Range(0, needs.Length).OrderBy(person => needs[person]))
        {
            var minutes = free.Where(minute => minute < departures[person]).TakeLast(needs[person]).ToList();
            if (minutes.Count == needs[person])
            {
                free.RemoveAll(minutes.Contains);
                turns.AddRange(
                    minutes
                        .Index()
                        .GroupBy(minute => minute.Item - minute.Index, minute => minute.Item)
                        .Select(run => $"{person + 1} {run.Min()} {run.Max() + 1}")
                );
            }
        }

        return turns;
    }
}
