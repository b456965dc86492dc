using Judge.Core;

namespace Judge.Web.Tables;

internal readonly record struct ChartPoint(double X, double Y);

/// <param name="Points">In the order of X. The line starts at zero, and holds each value until the next.</param>
internal sealed record ChartSeries(string Name, IReadOnlyList<ChartPoint> Points);

/// <summary>
/// Scores over time, for the partial view <c>_LineChart</c>. Places are percentages of the plot, so it fits any width.
/// </summary>
/// <param name="Label">The chart's text alternative, for screen readers.</param>
internal sealed record LineChart(
    string Label,
    IReadOnlyList<ChartSeries> Series,
    double XFrom,
    double XTo,
    Func<double, string> XLabel
)
{
    /// <summary>The style sheet has this many colours for lines.</summary>
    public const int Colours = 10;

    private readonly double highest = Series
        .SelectMany(series => series.Points)
        .Select(point => point.Y)
        .Append(1)
        .Max();

    public IEnumerable<(double Place, string Text)> YTicks =>
        Enumerable.Range(0, Steps + 1).Select(index => (PlaceOfY(index * Step), $"{index * Step:0}"));

    /// <summary>
    /// Set where X is a moment, in Unix seconds. It names the format of <c>time.ts</c> in which the browser writes the
    /// labels again, in the reader's zone.
    /// </summary>
    public string? MomentFormat { get; init; }

    public IEnumerable<(double Place, double X, string Anchor)> XTicks =>
        [(0, XFrom, "start"), (50, (XFrom + XTo) / 2, "middle"), (100, XTo, "end")];

    // The least of 1, 2, 5, 10, 20... that covers the highest value in five steps.
    private double Step => RoundNumbers.From(1).First(step => step * 5 >= highest);

    private int Steps => (int)Math.Ceiling(highest / Step);

    /// <summary>A chart whose X is a moment, in Unix seconds.</summary>
    public static LineChart OverTime(string label, IReadOnlyList<ChartSeries> series, double from, double to)
    {
        var (format, inBrowser) =
            to - from < 2 * TimeSpan.SecondsPerDay ? ("HH:mm 'UTC'", "clock") : ("d MMM yyyy", "date");
        return new LineChart(label, series, from, to, seconds =>
            DateTimeOffset.FromUnixTimeSeconds((long)seconds).ToString(format)
        )
        {
            MomentFormat = inBrowser,
        };
    }

    public string PathOf(ChartSeries series) =>
        "M0 "
        + $"100{string.Concat(series.Points.Select(point => $"H{PlaceOfX(point.X):0.##}V{PlaceOfY(point.Y):0.##}"))}H100";

    private double PlaceOfX(double x) => XTo > XFrom ? Math.Clamp(100 * (x - XFrom) / (XTo - XFrom), 0, 100) : 0;

    private double PlaceOfY(double y) => Math.Round(100 - (100 * y / (Steps * Step)), 2);
}
