namespace Judge.Core.Tests;

public sealed class FormatTests
{
    [Theory]
    [InlineData(100.0 / 3, "33.33")]
    [InlineData(99.999, "99.99")]
    [InlineData(100 - 1e-12, "100")]
    [InlineData(0.001, "0.01")]
    [InlineData(0, "0")]
    public void Rounding_never_shows_a_part_of_the_points_as_all_or_none(double points, string shown) =>
        Assert.Equal(shown, Format.Points(points, 100));

    [Theory]
    [InlineData(12.4, "12 ms")]
    [InlineData(1000, "1 s")]
    [InlineData(1001, "1.001 s")]
    public void Time_just_over_a_limit_does_not_read_as_the_limit(double milliseconds, string shown) =>
        Assert.Equal(shown, Format.Duration(TimeSpan.FromMilliseconds(milliseconds)));
}
