using Judge.Checkers;
using static Judge.Checkers.ParticlesChecker;

namespace Judge.Problems.Tests;

public class ParticlesTests
{
    private const string TwoCases = "2\n1 1 1\n5\n1 1 2\n2 2 3\n1 4\n-1 -2\n1 1 3\n1 2 1\n2 2 2\n";

    private readonly InProcess problem = new("particles");

    [Fact]
    public void Sample_answer_is_accepted() =>
        Assert.Equal(CheckOutcome.Accepted, problem.Check(problem.Sample(1), problem.Sample(1, "ans")).Outcome);

    [Fact]
    public void Signs_pass_exactly_when_they_are_optimal()
    {
        var withSeveralAnswers = 0;
        foreach (var input in Enumerable.Range(0, 300).Select(problem.SmallInput))
        {
            if (Read(input) is not [{ Particles.Length: <= 5 } grid])
            {
                continue;
            }

            var answer = problem.Solve(input, "BruteForce");
            var choices = Enumerable
                .Range(0, 1 << grid.Particles.Length)
                .Select(bits => grid.Particles.Select((_, i) => (2 * ((bits >> i) & 1)) - 1).ToArray());
            var passed = 0;
            foreach (var signs in choices)
            {
                var result = problem.Check(input, $"{grid.Value(signs)}\n{string.Join(' ', signs)}", answer);
                Assert.Equal(
                    answer.StartsWith($"{grid.Value(signs)}\n", StringComparison.Ordinal),
                    result.Outcome == CheckOutcome.Accepted
                );
                Assert.Matches("^$|is not the maximum", result.Message);
                passed += result.Outcome == CheckOutcome.Accepted ? 1 : 0;
                Assert.Contains(
                    "not the printed",
                    problem.Check(input, $"{grid.Value(signs) + 1}\n{string.Join(' ', signs)}", answer).Message
                );
            }

            Assert.NotEqual(0, passed);
            withSeveralAnswers += passed > 1 ? 1 : 0;
        }

        Assert.InRange(withSeveralAnswers, 20, 300);
    }

    [Theory]
    [InlineData("10 1 12 1 1 1", "Case 2: the signs give the value 8, not the printed 12.", null)]
    [InlineData(
        "10 1 8 1 1 1",
        "Case 2: the value 8 is not the maximum, which is 12. Flipping particle 3 alone would add 4.",
        3
    )]
    [InlineData("10 1 12 1 0 -1", "the sign of particle 2 in case 2, 1 or -1, found \"0\"", 2)]
    [InlineData("10 1 12 3 1 -2", "the sign of particle 1 in case 2", 1)]
    [InlineData("10 1 12 1 1", "the sign of particle 3 in case 2, 1 or -1, but the output ends", 3)]
    [InlineData("10 1 12.0 1 1 -1", "the value of case 2", null)]
    [InlineData("10 1 12 1 1 -1 1", "nothing more", null)]
    public void Broken_rule_is_named_and_marked(string output, string message, int? particle)
    {
        var result = problem.Check(TwoCases, output);
        Assert.Equal((CheckOutcome.Wrong, 2, particle), (result.Outcome, result.Place!.Case, result.Place.Item));
        Assert.Contains(message, result.Message);
        Assert.Contains("class=\"fault\"", problem.Draw(TwoCases, output).Svg);
    }

    [Fact]
    public void Particle_of_size_zero_still_needs_a_sign()
    {
        const string Input = "1\n1 1 1\n7\n1 1 0\n";
        Assert.Equal(CheckOutcome.Accepted, problem.Check(Input, "0 1").Outcome);
        Assert.Equal(CheckOutcome.Accepted, problem.Check(Input, "0 -1").Outcome);
        Assert.Equal(CheckOutcome.Wrong, problem.Check(Input, "0 0").Outcome);
    }

    [Theory]
    [InlineData("10 1 12 1 1 -1", CheckOutcome.JuryFault)]
    [InlineData("10 1 12 1 1 1", CheckOutcome.Wrong)]
    [InlineData("10 1 12 1 1 -1 1", CheckOutcome.Wrong)]
    public void Only_a_wholly_valid_output_can_beat_the_jury(string output, CheckOutcome outcome) =>
        Assert.Equal(outcome, problem.Check(TwoCases, output, "-10 -1 12 1 1 -1").Outcome);

    [Theory]
    [InlineData("11\n", "T is 11")]
    [InlineData("1\n1001 1 1\n", "H is 1001")]
    [InlineData("1\n1 1001 1\n", "W is 1001")]
    [InlineData("1\n20 20 201\n", "N is 201")]
    [InlineData("1\n1 1 1\n-1001\n", "h[1] is -1001")]
    [InlineData("1\n1 2 1\n0 0\n2 1 1\n", "y[1] is 2")]
    [InlineData("1\n2 1 1\n0\n0\n1 2 1\n", "x[1] is 2")]
    [InlineData("1\n1 1 1\n0\n1 1 101\n", "a[1] is 101")]
    [InlineData("1\n1 1 1\n0\n1 1 -1\n", "a[1] is -1")]
    [InlineData("1\n1 2 2\n0 0\n1 1 1\n1 1 2\n", "share a cell")]
    [InlineData("2\n1 1 1\n0\n1 1 1\n1000 1000 1\n", "the sum of H * W")]
    public void Validator_refuses_a_broken_constraint(string input, string message) =>
        Assert.Contains(message, problem.Refusal(input));

    [Theory]
    [InlineData(2, 15, "1 2 3")]
    [InlineData(3, 15, "1 3")]
    [InlineData(2, 16, "2 3")]
    [InlineData(3, 16, "3")]
    public void Groups_end_at_fifteen_particles_and_two_rows(int height, int particles, string groups)
    {
        var field = string.Concat(Enumerable.Repeat(string.Join(' ', new int[16]) + "\n", height));
        var input =
            $"1\n{height} 16 {particles}\n"
            + $"{field}{string.Concat(Enumerable.Range(1, particles).Select(x => $"1 {x} 1\n"))}";
        Assert.Equal(groups, string.Join(' ', problem.Validate(input)));
    }

    [Theory]
    [InlineData("few, full grid", "1 3")]
    [InlineData("two full rows", "2 3")]
    [InlineData("three rows", "3")]
    public void Each_group_has_a_test_that_breaks_the_constraint_of_the_other(string purpose, string groups) =>
        Assert.Equal(groups, string.Join(' ', problem.Validate(problem.HiddenInput(purpose))));

    [Theory]
    [InlineData("two rows, tightly bound domains")]
    [InlineData("three rows")]
    [InlineData("full block, weak field")]
    [InlineData("full block, zeros and ties")]
    [InlineData("flow that crosses the whole block")]
    public void Reference_agrees_with_a_dynamic_programme_on_two_hundred_particles(string purpose)
    {
        var input = problem.HiddenInput(purpose);
        var values = problem.Solve(input).Split('\n').Chunk(2).SkipLast(1).Select(lines => int.Parse(lines[0]));
        Assert.Equal(Read(input).Select(ProfileOptimum), values);
    }

    [Fact]
    public void Picture_of_the_largest_grid_finds_the_particles_and_stays_light()
    {
        var input = problem.HiddenInput("largest grid, longest input");
        var picture = problem.Draw(input, problem.Solve(input));
        Assert.Contains(
            "rows 981 to 1000 and columns 981 to 1000 of the 1000 × 1000 grid, with 200 of its 200 particles",
            picture.Caption
        );
        Assert.DoesNotContain("fault", picture.Svg);
        Assert.InRange(picture.Svg.Length, 1, 200_000);
    }

    private static List<Grid> Read(string input)
    {
        var reader = new TokenReader(InProcess.Bytes(input), Party.Input);
        return [.. Enumerable.Range(0, (int)reader.ReadLong("T")).Select(_ => Grid.Read(reader))];
    }

    /// <summary>
    /// Walks the grid in lines along its short side. The state is the signs of the last line's worth of cells.
    /// </summary>
    private static int ProfileOptimum(Grid grid)
    {
        var line = Math.Min(grid.Height, grid.Width);
        var cells = new (int Size, int Field)[line + (grid.Height * grid.Width)];
        foreach (var (row, column, size) in grid.Particles)
        {
            cells[grid.Width == line ? (row * line) + column - 1 : (column * line) + row - 1] = (
                size,
                grid.Field[row - 1, column - 1]
            );
        }

        var (best, before) = (new int[1 << line], new int[1 << line]);
        for (var i = line; i < cells.Length; i++)
        {
            (best, before) = (before, best);
            for (var state = 0; state < best.Length; state++)
            {
                var (sign, previous) = ((2 * (state & 1)) - 1, (state & 2) - 1);
                var gain = sign * cells[i].Size * (cells[i].Field + (i % line == 0 ? 0 : previous * cells[i - 1].Size));
                var bond = sign * cells[i].Size * cells[i - line].Size;
                best[state] = gain + Math.Max(before[state / 2] - bond, before[(state + best.Length) / 2] + bond);
            }
        }

        return best.Max();
    }
}
