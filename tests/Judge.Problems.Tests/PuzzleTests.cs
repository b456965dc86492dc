using Judge.Checkers;
using Judge.Problems.Kit;
using Judge.Problems.Puzzle;

namespace Judge.Problems.Tests;

public class PuzzleTests
{
    /// <summary>On a 3 × 3 board: a corner, a bar of two, an upright bar of three, and a single cell.</summary>
    private const string Small = "3 3 4\n3\n2 1\n1 2\n2 2\n2\n1 1\n1 2\n3\n1 1\n2 1\n3 1\n1\n1 1\n";

    private readonly InProcess problem = new("puzzle");

    [Fact]
    public void Sample_answer_covers_59_percent_and_the_sample_fits_no_group()
    {
        Assert.Equal(0.59, problem.Check(problem.Sample(1), problem.Sample(1, "ans"), "").Objective);
        Assert.Empty(problem.Validate(problem.Sample(1)));
    }

    [Fact]
    public void Any_choice_of_pieces_from_a_tiling_scores_its_area_and_one_changed_cell_is_rejected()
    {
        var random = new SeededRandom(1);
        foreach (var input in Enumerable.Range(0, 200).Select(problem.SmallInput))
        {
            var tiling = problem
                .Solve(input, "BruteForce")
                .Split(['\n', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(int.Parse)
                .ToArray();
            var kept = tiling.Distinct().Where(_ => random.Chance(60)).ToList();
            var board = Array.ConvertAll(tiling, piece => kept.Contains(piece) ? piece : 0);
            Assert.Equal(
                (double)board.Count(piece => piece > 0) / board.Length,
                problem.Check(input, string.Join(' ', board), "").Objective
            );

            var cell = random.Next(0, board.Length - 1);
            var piece = board[cell] > 0 ? board[cell] : kept.FirstOrDefault();
            if (piece > 0 && (board[cell] == 0 || board.Count(other => other == piece) > 1))
            {
                board[cell] = piece - board[cell];
                Assert.StartsWith($"Piece {piece} ", problem.Check(input, string.Join(' ', board), "").Message);
            }
        }
    }

    [Fact]
    public void Empty_board_is_valid() => Assert.Equal(0, problem.Check(Small, "0 0 0 0 0 0 0 0 0", "").Objective);

    [Theory]
    [InlineData(
        "0 1 0  0 1 1  0 0 0",
        "Piece 1 has the wrong shape: from its first cell at row 1, column 2 it must cover row 2, column 1",
        2,
        1
    )]
    [InlineData("2 0 0  2 0 0  0 0 0", "Piece 2 has the wrong shape", 1, 2)]
    [InlineData("0 3 0  2 2 0  0 3 0", "Piece 3 has the wrong shape or overlaps piece 2", 2, 2)]
    [InlineData("0 0 2  2 0 0  0 0 0", "Piece 2 crosses the border", 1, 3)]
    [InlineData("1 0 1  1 0 0  0 0 0", "Piece 1 crosses the border", 1, 1)]
    [InlineData("0 0 0  3 0 0  3 0 0", "Piece 3 crosses the border", 2, 1)]
    [InlineData("2 2 0  0 0 0  0 2 2", "Piece 2 may be used only once", 3, 2)]
    [InlineData("0 0 0  0 5 0  0 0 0", "an integer from 0 to 4, found \"5\"", 2, 2)]
    [InlineData("0 0 0  0 0 0  0 0", "the piece at row 3, column 3", 3, 3)]
    public void Broken_rule_is_named_and_marked(string output, string message, int row, int column)
    {
        var result = problem.Check(Small, output, "");
        Assert.Equal((CheckOutcome.Wrong, row, column), (result.Outcome, result.Place!.Row, result.Place.Column));
        Assert.Contains(message, result.Message);
        Assert.Contains("class=\"fault\"", problem.Draw(Small, output).Svg);
    }

    [Fact]
    public void Piece_that_lists_a_cell_twice_is_a_fault_of_the_input() =>
        Assert.Equal(CheckOutcome.JuryFault, problem.Check("1 2 1\n2\n1 1\n1 1\n", "1 0", "").Outcome);

    [Theory]
    [InlineData("1001 1 1\n", "H is 1001")]
    [InlineData("1 1001 1\n", "W is 1001")]
    [InlineData("1 2 3\n", "K is 3")]
    [InlineData("1 2 1\n0\n", "P[1] is 0")]
    [InlineData("1 2 1\n2\n1 1\n2 1\n", "X[2] is 2")]
    [InlineData("2 1 1\n2\n1 1\n1 2\n", "Y[2] is 2")]
    [InlineData("1 2 1\n2\n1 1\n1 1\n", "distinct")]
    [InlineData("1 2 2\n1\n1 2\n", "least Y")]
    [InlineData("2 2 2\n2\n1 1\n2 2\n", "connected")]
    [InlineData("1 2 1\n1\n1 1\n", "have fewer")]
    [InlineData("1 2 2\n1\n1 1\n2\n", "have more")]
    [InlineData("1 5 2\n1\n1 1\n4\n1 1\n1 2\n1 3\n1 4\n", "at most 3 times the smallest")]
    public void Validator_refuses_a_broken_constraint(string input, string message) =>
        Assert.Contains(message, problem.Refusal(input));

    [Theory]
    [InlineData("1", 10, 50, 250, 10, 1250)]
    [InlineData("2", 100, 200, 400, 100, 1176)]
    [InlineData("3", 600, 800, 6400, 3600, 18823)]
    [InlineData("4", 500, 1000, 20000, 5000, 200000)]
    public void Group_ends_at_its_bounds(
        string name,
        int shortest,
        int longest,
        int fewestOnLargest,
        int fewestOnSmallest,
        int mostOnLargest
    )
    {
        var group = Limits.Groups.Single(group => group.Name == name);
        Assert.True(
            group.Admits(shortest, shortest, fewestOnSmallest)
                && group.Admits(longest, longest, fewestOnLargest)
                && group.Admits(longest, longest, mostOnLargest)
        );
        Assert.False(
            group.Admits(shortest - 1, shortest, fewestOnSmallest) || group.Admits(longest, longest + 1, mostOnLargest)
        );
        Assert.False(
            group.Admits(longest, longest, fewestOnLargest - 1) || group.Admits(longest, longest, mostOnLargest + 1)
        );
    }

    [Fact]
    public void Twenty_tests_lie_in_the_four_groups()
    {
        Assert.Equal("11111222222223334444", string.Concat(problem.Problem.Tests.Select(test => test.OnlyGroup)));
        Assert.All(problem.Problem.Tests.Take(13), test =>
            Assert.Equal([test.OnlyGroup!], problem.Validate(problem.HiddenInput(test.Purpose)))
        );
    }

    [Fact]
    public void Brute_force_tiles_every_small_board_and_the_reference_comes_near()
    {
        var inputs = Enumerable.Range(0, 300).Select(problem.SmallInput).ToList();
        Assert.All(inputs, input => Assert.Equal(1, Fraction(input, "BruteForce")));
        Assert.InRange(inputs.Average(input => Fraction(input, "Reference")), 0.98, 1);
    }

    [Fact]
    public void Reference_restores_a_board_of_large_pieces_that_the_greedy_leaves_a_third_empty()
    {
        var input = problem.HiddenInput("group 2, board 1");
        Assert.Equal(1, Fraction(input, "Reference"));
        Assert.InRange(Fraction(input, "Greedy"), 0.5, 0.67);
    }

    [Theory]
    [InlineData(1, 1000, 3)]
    [InlineData(1000, 1, 3)]
    [InlineData(150, 150, 1)]
    [InlineData(150, 150, 4)]
    public void Reference_copes_with_pieces_far_larger_than_those_of_the_groups(int height, int width, int pieces)
    {
        using var bytes = new MemoryStream();
        using (var writer = new InputWriter(bytes))
        {
            new Jigsaw(height, width, pieces, new SeededRandom(1)).Write(writer, new SeededRandom(2));
        }

        Assert.Equal(1, Fraction(System.Text.Encoding.ASCII.GetString(bytes.ToArray()), "Reference"));
    }

    [Fact]
    public void Picture_of_the_largest_board_closes_in_on_the_fault_and_stays_light()
    {
        // Every cell differs from its neighbours, which is the most that a picture can have to draw.
        var input = "1000 1000 2\n1\n1 1\n1\n1 1\n";
        var output = string.Join(
            ' ',
            Enumerable.Range(0, 1_000_000).Select(i => i == 700_500 ? 3 : 1 + ((i + (i / 1000)) % 2))
        );
        var picture = problem.Problem.Draw(InProcess.Bytes(input), InProcess.Bytes(output), Stream.Null)!;
        Assert.Contains("rows 676 to 725 and columns 476 to 525", picture.Caption);
        Assert.Contains("class=\"fault\"", picture.Svg);
        Assert.InRange(picture.Svg.Length, 1, 200_000);
    }

    private double Fraction(string input, string solution) =>
        problem.Check(input, problem.Solve(input, solution), "").Objective!.Value;
}
