using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class ClusterTests
{
    private const string TwoCases = "2\n2 2\n1 0\n0 2\n5\n5\n3 3\n1 0 0\n0 0 3\n2 0 0\n1\n4\n10\n";

    private readonly InProcess problem = new("cluster");

    [Fact]
    public void Sample_answer_costs_exactly_2705() =>
        Assert.Equal(2705, problem.Check(problem.Sample(1), problem.Sample(1, "ans"), "").Objective);

    [Fact]
    public void Corners_connect_and_each_case_has_its_own_cost()
    {
        // Person 3 walks one step, for 100. The differences are 9 and 6, so B = 9 + 6 + 15 / 2.
        var result = problem.Check(TwoCases, "1 0 0 2  1 0 0 0 3 0 2 0 0", "");
        Assert.Equal([0, 325], result.CaseObjectives!);
        Assert.Equal(325, result.Objective);
    }

    [Fact]
    public void Random_layout_passes_exactly_when_it_is_one_cluster_and_costs_what_the_statement_says()
    {
        var random = new SeededRandom(1);
        var passed = 0;
        for (var round = 0; round < 300; round++)
        {
            var (side, powers) = (random.Next(3, 5), random.Array(random.Next(2, 9), 1, 25));
            var people = Enumerable.Range(0, powers.Length).ToList();
            var (start, end) = (Layout(), Layout());
            var result = problem.Check(
                $"1 {side} {powers.Length} {string.Join(' ', [.. start, .. powers])}",
                string.Join(' ', end),
                ""
            );

            var reached = people[..1];
            people.ForEach(_ => reached = people.FindAll(a => reached.Any(b => a == b || Touch(a, b))));
            if (reached.Count < people.Count)
            {
                Assert.Contains("one cluster", result.Message);
                Assert.DoesNotContain(result.Place!.Item!.Value - 1, reached);
                continue;
            }

            var walking = people.Sum(a => (double)Gaps(start, a, end, a).Sum() / powers[a]);
            var friction = people.Sum(a =>
                people.Where(b => Touch(a, b)).Average(b => Math.Abs(powers[a] - powers[b]))
            );
            Assert.Equal((1000 * walking) + (10 * friction), result.Objective!.Value, 1e-6);
            passed++;

            int[] Layout()
            {
                var cells = Enumerable
                    .Range(1, side * side)
                    .Select(person => person <= powers.Length ? person : 0)
                    .ToArray();
                random.Shuffle(cells);
                return cells;
            }

            int[] Gaps(int[] first, int a, int[] second, int b)
            {
                var (i, j) = (Array.IndexOf(first, a + 1), Array.IndexOf(second, b + 1));
                return [Math.Abs((i / side) - (j / side)), Math.Abs((i % side) - (j % side))];
            }

            bool Touch(int a, int b) => Gaps(end, a, end, b).Max() == 1;
        }

        Assert.InRange(passed, 50, 250);
    }

    [Theory]
    [InlineData(
        "1 0 0  0 0 3  2 0 0",
        "Case 2: everyone must be in one cluster, but person 2 at row 3, column 1",
        3,
        1
    )]
    [InlineData("0 2 1  3 0 0  0 0 1", "Case 2: person 1 appears twice", 3, 3)]
    [InlineData("1 2 0  0 0 0  0 0 0", "Case 2: person 3 is missing", null, null)]
    [InlineData("1 2 3  4 0 0  0 0 0", "an integer from 0 to 3, found \"4\"", 2, 1)]
    [InlineData("1 2 3  0 0 0  0 0", "row 3, column 3 of case 2", 3, 3)]
    [InlineData("1 2 3  0 0 0  0 0 0  0", "nothing more", null, null)]
    public void Broken_rule_is_named_and_marked(string secondCase, string message, int? row, int? column)
    {
        var output = "1 0 0 2 " + secondCase;
        var result = problem.Check(TwoCases, output, "");
        Assert.Equal(
            (CheckOutcome.Wrong, 2, row, column),
            (result.Outcome, result.Place!.Case, result.Place.Row, result.Place.Column)
        );
        Assert.Contains(message, result.Message);
        var picture = problem.Draw(TwoCases, output);
        Assert.Contains("class=\"fault\"", picture.Svg);
        Assert.StartsWith("Case 2 of 2:", picture.Caption);
    }

    [Theory]
    [InlineData("61\n", "T is 61")]
    [InlineData("1\n1 2\n", "N is 1")]
    [InlineData("1\n61 2\n", "N is 61")]
    [InlineData("1\n2 1\n", "K is 1")]
    [InlineData("1\n2 5\n", "K is 5")]
    [InlineData("1\n60 2001\n", "K is 2001")]
    [InlineData("1\n2 2\n1 3\n", "cell[2] is 3")]
    [InlineData("1\n2 2\n1 2\n1 0\n", "twice")]
    [InlineData("1\n2 2\n1 0\n0 0\n", "every person must appear")]
    [InlineData("1\n2 2\n1 2\n0 0\n0\n", "I[1] is 0")]
    [InlineData("1\n2 2\n1 2\n0 0\n1\n26\n", "I[2] is 26")]
    public void Validator_refuses_a_broken_constraint(string input, string message) =>
        Assert.Contains(message, problem.Refusal(input));

    [Fact]
    public void Twenty_files_hold_sixty_cases_each()
    {
        Assert.Equal(20, problem.Problem.Tests.Count);
        Assert.All(problem.HiddenInputs(), input => Assert.StartsWith("60\n", input));
    }

    [Fact]
    public void Reference_never_beats_the_brute_force_and_comes_near_it()
    {
        var cases = Enumerable
            .Range(0, 300)
            .Select(problem.SmallInput)
            .SelectMany(input => Costs(input, "Reference").Zip(Costs(input, "BruteForce")))
            .ToList();
        Assert.All(cases, costs => Assert.True(costs.First >= costs.Second));
        Assert.InRange(cases.Sum(costs => costs.First) / cases.Sum(costs => costs.Second), 1, 1.02);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Reference_is_well_ahead_of_the_greedy()
    {
        var input = problem.HiddenInput("random file 2");
        Assert.InRange(Costs(input, "Reference").Sum() / Costs(input, "Greedy").Sum(), 0.5, 0.8);
    }

    [Fact]
    public void Picture_of_the_largest_case_stays_light()
    {
        var cells = Enumerable.Range(1, 3600).Select(person => person <= 2000 ? person : 0).ToArray();
        var random = new SeededRandom(1);
        var output = string.Join(' ', cells);
        random.Shuffle(cells);
        var input = $"1 60 2000 {string.Join(' ', [.. cells, .. random.Array(2000, 1, 25)])}";
        var picture = problem.Problem.Draw(InProcess.Bytes(input), InProcess.Bytes(output), Stream.Null)!;
        Assert.DoesNotContain("fault", picture.Svg);
        Assert.InRange(picture.Svg.Length, 1, 200_000);
    }

    private IReadOnlyList<double> Costs(string input, string solution) =>
        problem.Check(input, problem.Solve(input, solution), "").CaseObjectives!;
}
