namespace Judge.Core.Tests;

public sealed class FormatTests
{
    [Theory]
    [InlineData(100.0 / 3, "33.33")]
    [InlineData(99.999, "99.99")]
    [InlineData(100 - 1e-12, "100")]
    [InlineData(0.001, "0.001")]
    [InlineData(0.01444, "0.014")]
    [InlineData(0.0999, "0.1")]
    [InlineData(1e-8, "<0.000001")]
    [InlineData(0, "0")]
    public void Rounding_never_shows_a_part_of_the_points_as_all_or_none(double points, string shown) =>
        Assert.Equal(shown, Format.Points(points, 100));

    [Theory]
    [InlineData(0.001, 0.002, "0.001 + 0.002 = 0.003")]
    [InlineData(0.014, 0.014, "0.014 + 0.014 = 0.028")]
    [InlineData(99.999, 50, "99.99 + 50 = 149.99")]
    [InlineData(100.0 / 3, 200.0 / 3, "33.33 + 66.67 = 100")]
    public void Cells_add_up_to_their_total(double first, double second, string shown) =>
        Assert.Equal(
            shown,
            $"{Format.Points(first, 100)} + {Format.Points(second, 100)} = {Format.Points(first + second)}"
        );

    [Theory]
    [InlineData(12.4, "12 ms")]
    [InlineData(1000, "1 s")]
    [InlineData(1001, "1.001 s")]
    public void Time_just_over_a_limit_does_not_read_as_the_limit(double milliseconds, string shown) =>
        Assert.Equal(shown, Format.Duration(TimeSpan.FromMilliseconds(milliseconds)));
}
