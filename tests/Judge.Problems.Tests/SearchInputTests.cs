using Judge.Checkers;

namespace Judge.Problems.Tests;

public class SearchInputTests
{
    /// <summary>Fewer than a search tries in its ten seconds, so that there is time left to shrink.</summary>
    private const int Tries = 72;

    public static TheoryData<string> Slugs => InProcess.Slugs;

    [Theory]
    [MemberData(nameof(Slugs))]
    public void Every_input_is_valid_and_the_same_each_time(string slug)
    {
        var problem = new InProcess(slug);
        var inputs = Enumerable.Range(0, 500).Select(number => problem.Problem.SearchInputs[number]).ToList();
        Assert.All(inputs, input => problem.Validate(input.Text));
        Assert.All(inputs, input => problem.Validate((input with { Cases = [input.Cases[^1]] }).Text));
        Assert.Equal(inputs[77].Text, problem.Problem.SearchInputs[77].Text);
        Assert.InRange(inputs.DistinctBy(input => input.Text).Count(), 400, 500);
    }

    [Theory]
    [MemberData(nameof(Slugs))]
    public void Inputs_start_tiny_and_their_cases_stay_short_for_long(string slug)
    {
        var inputs = new InProcess(slug).Problem.SearchInputs;
        Assert.InRange(inputs[0].Text.Length, 1, 60);
        foreach (var input in Enumerable.Range(0, Tries).Select(number => inputs[number]))
        {
            Assert.All(input.Cases, one =>
                Assert.InRange((input with { Cases = [one] }).Text.Length, 1, SearchInputs.ShortLength)
            );
        }
    }

    /// <summary>
    /// Slow solutions are left out, because they cannot be stopped in this process. Judge.FindRate runs them in the
    /// sandbox.
    /// </summary>
    [Theory]
    [MemberData(nameof(Slugs))]
    [Trait("Speed", "Slow")]
    public void Wrong_solutions_fail_early_and_right_ones_never(string slug)
    {
        var problem = new InProcess(slug);
        var inputs = Enumerable
            .Range(0, Tries)
            .Select(number => problem.Problem.SearchInputs[number].Text)
            .Select(input => (Text: input, Answer: problem.Solve(input)))
            .ToList();
        Assert.All(inputs, input =>
            Assert.Equal(CheckOutcome.Accepted, problem.Check(input.Text, input.Answer, input.Answer).Outcome)
        );
        foreach (var (name, header) in problem.Solutions().Where(solution => solution.Name != "Reference"))
        {
            var isRightWhenSmall =
                header.Contains("Expected: AC", StringComparison.Ordinal)
                || header.Contains("Needs a large input:", StringComparison.Ordinal);
            if (isRightWhenSmall || !header.Contains("Expected: TLE", StringComparison.Ordinal))
            {
                var first = inputs.FindIndex(input => Fails(name, input.Text, input.Answer));
                Assert.True(
                    isRightWhenSmall == (first < 0),
                    first < 0
                        ? $"{name} passes the first {Tries} inputs."
                        : $"{name} fails input {first}:\n{inputs[first].Text}"
                );
            }
        }

        bool Fails(string solution, string input, string answer)
        {
            var (solve, output) = (problem.Solver(solution), "");
            return Record.Exception(() => output = solve(input)) is not null
                || problem.Check(input, output, answer).Outcome != CheckOutcome.Accepted;
        }
    }
}
