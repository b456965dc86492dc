namespace Judge.Core.Marks;

/// <summary>Only the mark on a problem is rounded, to hundredths. So every total is the sum of what is shown.</summary>
public static class MarkRounding
{
    /// <summary>Without it, a half that floating point holds as 0.00499999 would be rounded down.</summary>
    private const double Slack = 1e-7;

    /// <summary>A half goes up, but a part of the points never becomes all of them.</summary>
    public static double PartOf(double points, double part) =>
        part >= 1
            ? points
            : Math.Max(0, Math.Min(Math.Floor((points * part * 100) + 0.5 + Slack), Math.Round(points * 100) - 1))
                / 100;

    /// <summary>Adds marks without the error of floating point.</summary>
    public static double Total(this IEnumerable<double> marks) => Math.Round(marks.Sum(), 2);

    /// <summary>Whether a number lies in the range and has at most two decimals.</summary>
    public static bool IsMark(double points, double least, double most) =>
        points >= least && points <= most && Math.Round(points, 2) == points;
}
