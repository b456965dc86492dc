namespace Judge.Core;

/// <summary>Writes numbers for people to read. This is the only place that rounds.</summary>
public static class Format
{
    private const double Slack = 1e-9;

    /// <summary>
    /// Gives two decimals, and never rounds up to a whole number. Tiny points keep two significant digits. A cell and a
    /// total follow the same rule, so that they add up.
    /// </summary>
    public static string Points(double points) =>
        points switch
        {
            > 0 and < 0.000001 => "<0.000001",
            > 0 and < 0.1 => $"{Math.Round(points, 1 - (int)Math.Floor(Math.Log10(points))):0.#######}",
            _ => $"{Below(Math.Ceiling(points - Slack), points):#,0.##}",
        };

    /// <summary>Rounding never makes a part of the points read as all of them.</summary>
    public static string Points(double points, double max) => Points(max < 0.1 ? points : Below(max, points));

    /// <summary>Allows for the error of adding fractions.</summary>
    public static bool IsFull(double points, double max) => max > 0 && points >= max - Slack;

    /// <summary>A count, or a scored problem's raw value.</summary>
    public static string Number(double value) => $"{value:#,0.####}";

    public static string Duration(TimeSpan time) =>
        time.TotalMilliseconds < 999.5 ? $"{time.TotalMilliseconds:0} ms" : $"{time.TotalSeconds:0.###} s";

    /// <summary>"1 test", "2 tests".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Keeps points that fall short of a mark from being rounded up to it.</summary>
    private static double Below(double mark, double points) =>
        points >= mark - Slack ? points : Math.Min(points, mark - 0.01);
}
