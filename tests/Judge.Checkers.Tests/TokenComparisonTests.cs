using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public class TokenComparisonTests
{
    [Theory]
    [InlineData("\n\n 1\t2\r\n\r\n3", "1 2 3\n", true)]
    [InlineData("12 3", "1 23", false)]
    [InlineData("1 2", "12", false)]
    [InlineData("01", "1", false)]
    [InlineData("1.0", "1", false)]
    [InlineData("yes", "YES", false)]
    [InlineData("1\u00A02", "1 2", false)]
    public void Only_spacing_is_free(string output, string answer, bool accepted) =>
        new TokenComparison().AssertVerdict(accepted, output, answer);

    [Theory]
    [InlineData("yEs", "YES", true)]
    [InlineData("Éa", "ÉA", true)]
    [InlineData("é", "É", false)]
    [InlineData("{", "[", false)]
    [InlineData("`", "@", false)]
    public void Ignoring_case_folds_only_the_letters_A_to_Z(string output, string answer, bool accepted)
    {
        new TokenComparison(ignoreCase: true).AssertVerdict(accepted, output, answer);
        new NumericComparison(0, 0, ignoreCase: true).AssertVerdict(accepted, output, answer);
    }

    // In these texts no two different tokens are the same number, so the same model also holds for the numeric
    // comparison.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Output_passes_exactly_when_a_plain_split_gives_the_same_tokens(bool ignoreCase)
    {
        string[] Model(string text) => RandomText.Tokens(ignoreCase ? text.Replace('A', 'a') : text);
        foreach (var (output, answer) in RandomText.Pairs(seed: 3, count: 600))
        {
            var same = Model(output).SequenceEqual(Model(answer));
            new TokenComparison(ignoreCase).AssertVerdict(same, output, answer);
            new NumericComparison(0, 0, ignoreCase).AssertVerdict(same, output, answer);
        }
    }
}
