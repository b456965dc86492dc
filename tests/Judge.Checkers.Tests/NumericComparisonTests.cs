using System.Numerics;
using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public class NumericComparisonTests
{
    [Theory]
    [InlineData("nan")]
    [InlineData("NaN")]
    [InlineData("-nan")]
    [InlineData("inf")]
    [InlineData("-Infinity")]
    [InlineData("∞")]
    [InlineData("1e999")]
    [InlineData("1e99999999999999999999")]
    [InlineData("0x1p0")]
    [InlineData("0x1")]
    [InlineData("1,0")]
    [InlineData("1f")]
    [InlineData("1e")]
    [InlineData("1\0")]
    [InlineData("--1")]
    [InlineData(".")]
    public void Token_that_is_no_finite_decimal_number_is_wrong_under_any_tolerance(string output) =>
        new NumericComparison(1e300, 1e300).AssertVerdict(false, output, "1");

    [Theory]
    [InlineData("0.50000", "0.5")]
    [InlineData(".5", "0.5")]
    [InlineData("+5.", "5")]
    [InlineData("5E-01", "0.5")]
    [InlineData("-0.000", "0")]
    [InlineData("0e99999999999999999999", "0")]
    public void Number_may_be_written_in_any_decimal_form(string output, string answer) =>
        new NumericComparison(0, 0).AssertVerdict(true, output, answer);

    [Theory]
    [InlineData(0.1, 0, "1.0", "1.1", "1.10000000000000000000000000000000001")]
    [InlineData(0.1, 0, "1.0", "0.9", "0.89999999999999999999")]
    [InlineData(1e-6, 1e-6, "0", "-0.000001", "-0.0000010000000000000001")]
    [InlineData(1e-6, 1e-6, "-3000", "-3000.003", "-3000.0030000000000001")]
    [InlineData(0, 0.5, "2", "1", "4")]
    [InlineData(0, 0.1, "1e30", "1.1e30", "1.10000000000000000001e30")]
    [InlineData(0, 0.1, "1e-30", "1.1e-30", "1.10000000000000000001e-30")]
    [InlineData(0, 2, "1e308", "-1e308", "-1.1e308")]
    [InlineData(0, 0, "9007199254740992", "9007199254740992.0", "9007199254740993")]
    [InlineData(0, 0, "1000000000000000000000000000000", "1e30", "1000000000000000000000000000001")]
    [InlineData(0.1, 0, "0.1", "1e-99999999999999999999", "-1e-99999999999999999999")]
    public void Value_on_the_tolerance_passes_and_one_beyond_it_fails(
        double absolute,
        double relative,
        string answer,
        string on,
        string beyond
    )
    {
        var comparison = new NumericComparison(absolute, relative);
        comparison.AssertVerdict(true, on, answer);
        comparison.AssertVerdict(false, beyond, answer);
    }

    [Fact]
    public void Verdict_is_that_of_integer_arithmetic_at_every_magnitude()
    {
        var random = new Random(5);
        for (var round = 0; round < 1500; round++)
        {
            // Everything is a whole number of units, 10^exponent each. The relative tolerance is in millionths.
            var exponent = random.Next(2) == 0 ? random.Next(-12, 1) : random.Next(-280, 250);
            var millions = new BigInteger(
                random.NextInt64(-1_000_000_000_000_000, 1_000_000_000_000_000) >> random.Next(50)
            );
            var (absolute, relative) = (random.Next(1_000_000) >> random.Next(24), random.Next(2) * random.Next(1000));
            var allowed = BigInteger.Max(absolute, BigInteger.Abs(millions) * relative);
            var error =
                (random.Next(4) == 0 ? allowed * random.Next(20) / 10 : allowed + random.Next(-1, 2))
                * ((2 * random.Next(2)) - 1);

            new NumericComparison(double.Parse($"{absolute}e{exponent}"), relative / 1e6).AssertVerdict(
                BigInteger.Abs(error) <= allowed,
                $"{(millions * 1_000_000) + error}e{exponent}",
                $"{millions}.0e{exponent + 6}"
            );
        }
    }

    [Fact]
    public void Number_is_read_whole_wherever_the_window_ends()
    {
        var comparison = new NumericComparison(0.001, 0);
        for (var blanks = Streams.Window - 9; blanks <= Streams.Window; blanks++)
        {
            comparison.AssertVerdict(true, new string(' ', blanks) + "123.457 x", "123.456 x");
            comparison.AssertVerdict(false, new string(' ', blanks) + "123.4571 x", "123.456 x");
        }
    }

    [Theory]
    [InlineData("Case 1: 2.04", "Case 1: 2", true)]
    [InlineData("case 1: 2", "Case 1: 2", false)]
    [InlineData("0", "none", false)]
    [InlineData("1 2", "1", false)]
    [InlineData("1", "1 2", false)]
    public void Words_and_the_number_of_tokens_must_match(string output, string answer, bool accepted) =>
        new NumericComparison(0.1, 0).AssertVerdict(accepted, output, answer);
}
