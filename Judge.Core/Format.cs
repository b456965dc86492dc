namespace Judge.Core;

/// <summary>Writes numbers for people to read. This is the only place that rounds.</summary>
public static class Format
{
    public static string Points(double points) => $"{points:#,0.##}";

    /// <summary>Rounding never makes a part of the points read as all of them, or as none.</summary>
    public static string Points(double points, double max) =>
        Points(IsFull(points, max) || points <= 0 || max < 0.02 ? points : Math.Clamp(points, 0.01, max - 0.01));

    /// <summary>Allows for the error of adding fractions.</summary>
    public static bool IsFull(double points, double max) => max > 0 && points >= max - 1e-9;

    /// <summary>A count, or a scored problem's raw value.</summary>
    public static string Number(double value) => $"{value:#,0.####}";

    public static string Duration(TimeSpan time) =>
        time.TotalMilliseconds < 999.5 ? $"{time.TotalMilliseconds:0} ms" : $"{time.TotalSeconds:0.###} s";

    /// <summary>"1 test", "2 tests".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
