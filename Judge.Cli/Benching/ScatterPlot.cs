using System.Xml.Linq;
using Judge.Core;

namespace Judge.Cli.Benching;

/// <summary>A plot of a bench report, as SVG. The report's style sheet colours its series.</summary>
internal static class ScatterPlot
{
    private const double Width = 420,
        Height = 240,
        DigitWidth = 7.5,
        Right = 24,
        Top = 12,
        Bottom = 28;

    public static XElement Of(string title, IReadOnlyList<(int Series, double X, double Y, string Tip)> points)
    {
        var (across, up) = (TicksOf(points.Select(point => point.X)), TicksOf(points.Select(point => point.Y)));
        var left = 12 + (DigitWidth * up.Max(tick => Format.Number(tick).Length));
        return new XElement(
            "figure",
            new XElement("figcaption", title),
            Shape("svg", ("viewBox", $"0 0 {Width} {Height}"), ("role", "img"), ("aria-label", title))
                .With(
                    up.SelectMany(tick =>
                        new[]
                        {
                            Shape("line", ("x1", left), ("x2", Width - Right), ("y1", Y(tick)), ("y2", Y(tick))),
                            Shape("text", ("x", left - 6), ("y", Y(tick) + 4), ("text-anchor", "end"))
                                .With(Format.Number(tick)),
                        }
                    ),
                    across.Select(tick =>
                        Shape("text", ("x", X(tick)), ("y", Height - 8), ("text-anchor", "middle"))
                            .With(Format.Number(tick))
                    ),
                    points.Select(point =>
                        Shape(
                                "circle",
                                ("class", $"series-{point.Series % BenchReport.Colours}"),
                                ("cx", X(point.X)),
                                ("cy", Y(point.Y)),
                                ("r", 3.5)
                            )
                            .With(new XElement("title", point.Tip))
                    )
                )
        );

        double X(double value) => Math.Round(left + ((Width - left - Right) * PlaceOf(value, across)), 1);

        double Y(double value) => Math.Round(Height - Bottom - ((Height - Bottom - Top) * PlaceOf(value, up)), 1);
    }

    private static double PlaceOf(double value, double[] ticks) => (value - ticks[0]) / (ticks[^1] - ticks[0]);

    /// <summary>Two to six round numbers, from the least value or below it to the greatest or above it.</summary>
    private static double[] TicksOf(IEnumerable<double> values)
    {
        var (least, greatest) = (values.Min(), values.Max());
        var rough = Math.Max(greatest - least, Math.Max(Math.Abs(greatest) * 1e-6, 1e-3)) / 4;
        var step = RoundNumbers.From(Math.Pow(10, Math.Floor(Math.Log10(rough)))).First(round => round >= rough);
        var first = Math.Floor(least / step);
        var count = (int)Math.Max(1, Math.Ceiling(greatest / step) - first);
        return [.. Enumerable.Range(0, count + 1).Select(index => (first + index) * step)];
    }

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement element, params object[] content)
    {
        element.Add(content);
        return element;
    }
}
