using System.Xml.Linq;
using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class PetrolTests
{
    /// <summary>K = 2 and L = 3, from (1, 1) to (3, 4), with a pump above town 1 and one beyond town N.</summary>
    private const string Map = "8 2 3\n1 1 3\n0 1 9\n1 2 1\n1 3 1\n1 4 9\n3 1 1\n1 5 9\n3 4 7\n";

    private readonly InProcess petrol = new("petrol");

    [Theory]
    [InlineData("YES 3 1 1 1 4 3 4 8")]
    [InlineData("YES 4 1 1 1 2 1 4 3 4 7")]
    [InlineData("YES 3 1 1 3 1 3 4 0")]
    public void Route_may_pass_pumps_waste_fuel_and_arrive_empty(string output) =>
        Assert.Equal(CheckOutcome.Accepted, petrol.Check(Map, output).Outcome);

    [Fact]
    public void One_town_is_a_route_of_one_stop_with_no_fuel() =>
        Assert.Equal("YES\n1\n4 5\n0\n", petrol.Solve("1 9 1\n4 5 6\n"));

    [Theory]
    [InlineData("NO", "there is a route", null)]
    [InlineData("yes 3 1 1 3 1 3 4 0", "YES or NO", null)]
    [InlineData("YES 0 0", "the number of stops", null)]
    [InlineData("YES 2 1 4 3 4 7", "must start in town 1", 1)]
    [InlineData("YES 3 1 1 2 1 3 4 0", "has no pump", 2)]
    [InlineData("YES 3 1 1 1 1 3 4 0", "does not move", 2)]
    [InlineData("YES 2 1 1 3 4 1", "not along one row or one column", 2)]
    [InlineData("YES 3 1 1 0 1 3 1 0", "goes backwards", 2)]
    [InlineData("YES 4 1 1 1 4 1 3 3 4 0", "goes backwards", 3)]
    [InlineData("YES 3 1 1 1 5 3 4 0", "length 4, more than L = 3", 2)]
    [InlineData("YES 5 1 1 1 2 1 3 1 4 3 4 6", "needs 2 fuel, but the tank holds 1", 4)]
    [InlineData("YES 2 1 1 1 4 1", "must end in town N", 2)]
    [InlineData("YES 3 1 1 3 1 3 4 8", "fuel left on this route is 0", 3)]
    [InlineData("YES 3 1 1 3 1 3 4 7", "fuel left on this route is 0", 3)]
    [InlineData("YES 3 1 1 3 1 3", "y of stop 3", 3)]
    public void Each_broken_rule_is_named_placed_and_marked(string output, string message, int? stop)
    {
        var result = petrol.Check(Map, output);
        Assert.Equal((CheckOutcome.Wrong, stop), (result.Outcome, result.Place?.Item));
        Assert.Contains(message, result.Message);
        Assert.Contains("class=\"fault\"", petrol.Draw(Map, output).Svg);
    }

    [Theory]
    [InlineData("YES 3 1 1 3 1 3 4 0", CheckOutcome.JuryFault)]
    [InlineData("YES 3 1 1 3 1 3 4 1", CheckOutcome.Wrong)]
    [InlineData("YES 3 1 1 3 1 3 4 0 0", CheckOutcome.Wrong)]
    public void Only_a_flawless_route_overrules_a_jury_that_says_NO(string output, CheckOutcome outcome) =>
        Assert.Equal(outcome, petrol.Check(Map, output, "NO").Outcome);

    [Fact]
    public void Random_walk_over_a_full_grid_passes_just_when_it_keeps_every_rule()
    {
        var random = SeededRandom.For("walks");
        var passed = 0;
        for (var round = 0; round < 500; round++)
        {
            var pumps = random.Array(25, 1, 6);
            var input = "25 3 2\n" + string.Concat(pumps.Select((amount, town) => $"{town / 5} {town % 5} {amount}\n"));
            var (x, y, fuel, valid) = (0, 0, 0, true);
            List<string> stops = ["0 0"];
            while (x + y < 8)
            {
                var down = y == 4 || (x < 4 && random.Chance(50));
                var length = random.Next(1, Math.Min(3, 4 - (down ? x : y)));
                fuel += pumps[(5 * x) + y] - 3;
                valid &= fuel >= 0 && length <= 2;
                (x, y) = down ? (x + length, y) : (x, y + length);
                stops.Add($"{x} {y}");
            }

            Assert.Equal(
                valid ? CheckOutcome.Accepted : CheckOutcome.Wrong,
                petrol.Check(input, $"YES {stops.Count} {string.Join(' ', stops)} {fuel}").Outcome
            );
            passed += valid ? 1 : 0;
        }

        Assert.InRange(passed, 50, 450);
    }

    [Theory]
    [InlineData("0 1 1\n", "N is 0")]
    [InlineData("300001 1 1\n", "N is 300001")]
    [InlineData("1 0 1\n", "K is 0")]
    [InlineData("1 1001 1\n", "K is 1001")]
    [InlineData("1 1 0\n", "L is 0")]
    [InlineData("1 1 1000001\n", "L is 1000001")]
    [InlineData("1 1 1\n-1 0 1\n", "x[1] is -1")]
    [InlineData("1 1 1\n0 100002 1\n", "y[1] is 100002")]
    [InlineData("1 1 1\n0 0 0\n", "p[1] is 0")]
    [InlineData("1 1 1\n0 0 1001\n", "p[1] is 1001")]
    [InlineData("2 1 1\n3 4 1\n3 4 2\n", "distinct towns")]
    public void Validator_refuses_each_broken_constraint(string input, string complaint) =>
        Assert.Contains(complaint, petrol.Refusal(input));

    [Theory]
    [InlineData("a full grid with no fuel to spare", "\n0\n")]
    [InlineData("a full grid, one unit short", "NO\n")]
    [InlineData("rows and columns far apart", "\n0\n")]
    [InlineData("rows and columns far apart, one unit short", "NO\n")]
    public void Toll_burns_all_the_fuel_of_the_best_route_or_one_unit_more(string purpose, string ending) =>
        Assert.EndsWith(ending, petrol.Solve(petrol.HiddenInput(purpose)));

    [Fact]
    public void Picture_frames_the_stop_at_fault_and_nothing_on_a_right_route()
    {
        var shapes = XElement.Parse(petrol.Draw(Map, "YES 3 1 1 1 5 3 4 0").Svg).Elements().ToList();
        var frame = shapes.Single(shape => (string?)shape.Attribute("class") == "fault");
        double Middle(string start, string size) =>
            (double)frame.Attribute(start)! + ((double)frame.Attribute(size)! / 2);
        var route = (string)shapes.Single(shape => shape.Name.LocalName == "polyline").Attribute("points")!;
        Assert.Equal($"{Svg.Number(Middle("x", "width"))},{Svg.Number(Middle("y", "height"))}", route.Split(' ')[1]);
        Assert.DoesNotContain("fault", petrol.Draw(Map, petrol.Solve(Map)).Svg);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Largest_map_leaves_no_fuel_and_has_a_light_picture_with_a_close_up()
    {
        var input = petrol.HiddenInput("the largest grid with no fuel to spare");
        var answer = petrol.Solve(input);
        Assert.StartsWith("300000 ", input);
        Assert.EndsWith("\n0\n", answer);
        var picture = petrol.Problem.Draw(
            InProcess.Bytes(input),
            InProcess.Bytes(answer[..^2] + "1"),
            InProcess.Bytes(answer)
        )!;
        Assert.InRange(picture.Svg.Length, 1, 200_000);
        Assert.Contains("Below the map", picture.Caption);
    }
}
