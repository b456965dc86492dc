namespace Judge.Problems.Tests;

public class WizardsTests
{
    private readonly InProcess wizards = new("wizards");

    [Fact]
    public void Strengths_may_be_zero() => Assert.Equal("2\n", wizards.Solve("3 5\n0 0 2\n0 3 0\n"));

    [Fact]
    public void Special_spell_can_follow_all_the_ordinary_ones() =>
        Assert.Equal("4\n", wizards.Solve("1 111\n7\n100\n"));

    [Theory]
    [InlineData("0 1\n", "N is 0")]
    [InlineData("500001 1\n", "N is 500001")]
    [InlineData("1 0\n1\n1\n", "E is 0")]
    [InlineData("1 1000000000000001\n1\n1\n", "E is 1000000000000001, and must")]
    [InlineData("1 1\n-1\n1\n", "S[1] is -1")]
    [InlineData("1 1\n1000001\n1\n", "S[1] is 1000001")]
    [InlineData("1 1\n1\n-1\n", "M[1] is -1")]
    [InlineData("1 1\n1\n1000001\n", "M[1] is 1000001")]
    [InlineData("1 112\n7\n100\n", "take only 111")]
    public void Validator_refuses_each_broken_constraint(string input, string complaint) =>
        Assert.Contains(complaint, wizards.Refusal(input));

    [Theory]
    [InlineData(1_000, 0, 1, "134")]
    [InlineData(1_000, 1, 0, "234")]
    [InlineData(1_000, 1, 1, "34")]
    [InlineData(1_001, 0, 1, "14")]
    [InlineData(1_001, 1, 0, "24")]
    [InlineData(1_001, 1, 1, "4")]
    public void Validator_knows_each_groups_constraints(int count, int lastOrdinary, int lastSpecial, string groups)
    {
        var zeros = string.Join(' ', new int[count - 1]);
        Assert.Equal(
            groups,
            string.Concat(wizards.Validate($"{count} 1\n{zeros} {lastOrdinary}\n{zeros} {lastSpecial}\n"))
        );
    }

    [Fact]
    public void Each_group_has_tests_that_break_the_others_and_whose_energy_passes_31_bits() =>
        Assert.Superset(
            new HashSet<string> { "14", "24", "34", "4" },
            wizards
                .HiddenInputs()
                .Where(input => Energy(input) > int.MaxValue)
                .Select(input => string.Concat(wizards.Validate(input)))
                .ToHashSet()
        );

    [Fact]
    public void Largest_energy_takes_every_cast_of_every_wizard()
    {
        var input = wizards.HiddenInput("largest energy and answer");
        Assert.Equal(1_499_996_500_000, Energy(input));
        Assert.Equal("10500000\n", wizards.Solve(input));
    }

    private static long Energy(string input) => long.Parse(input[input.IndexOf(' ')..input.IndexOf('\n')]);
}
