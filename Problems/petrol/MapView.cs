using Judge.Problems.Kit;
using static Judge.Checkers.PetrolChecker;

namespace Judge.Problems.Petrol;

/// <summary>Some pumps and a route, on axes that keep only the rows and columns in use.</summary>
internal sealed class MapView
{
    public const double Width = 720;

    private const double Left = 84;
    private const double Head = 40;
    private const double PlotWidth = Width - Left - 36;
    private const int MostDetailedLines = 12;
    private const int MostRoutePoints = 2000;
    private const int ShadeSize = 8;

    private readonly Map map;
    private readonly IReadOnlyCollection<Town> pumps;
    private readonly List<Town> route;
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly double top;
    private readonly double plotHeight;

    public MapView(Map map, IReadOnlyCollection<Town> pumps, List<Town> route, double top)
    {
        (this.map, this.pumps, this.route, this.top) = (map, pumps, route, top);
        rows = [.. pumps.Concat(route).Select(town => town.X).Distinct().Order()];
        columns = [.. pumps.Concat(route).Select(town => town.Y).Distinct().Order()];
        plotHeight = Math.Min(rows.Length * 64, PlotWidth);
    }

    public bool IsDetailed => Math.Max(rows.Length, columns.Length) <= MostDetailedLines;

    public double Bottom => top + Head + plotHeight + 24;

    public void Draw(Svg svg, Town? fault)
    {
        DrawAxes(svg);
        if (IsDetailed)
        {
            DrawRoute(svg);
            DrawPumps(svg);
        }
        else
        {
            ShadePumps(svg);
            DrawRoute(svg);
            svg.Circle(Across(map.Start.Y), Down(map.Start.X), 8, Svg.Green);
            svg.Circle(Across(map.Goal.Y), Down(map.Goal.X), 8, Svg.Amber);
        }

        if (fault is { } town)
        {
            var half = IsDetailed ? 27.0 : 14;
            svg.MarkFault(Across(town.Y) - half, Down(town.X) - half, 2 * half, 2 * half);
        }
    }

    /// <summary>At most <paramref name="most"/> items, evenly spread, with the first and the last among them.</summary>
    private static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))]);

    private double Across(int y) => Left + ((Array.BinarySearch(columns, y) + 0.5) * PlotWidth / columns.Length);

    private double Down(int x) => top + Head + ((Array.BinarySearch(rows, x) + 0.5) * plotHeight / rows.Length);

    private void DrawAxes(Svg svg)
    {
        foreach (var x in Spread(rows, IsDetailed ? MostDetailedLines : 6))
        {
            svg.Line(Left, Down(x), Left + PlotWidth, Down(x), Svg.Faint);
            svg.Text(Left - 14, Down(x), $"{x}", 18, "end");
        }

        foreach (var y in Spread(columns, IsDetailed ? MostDetailedLines : 6))
        {
            svg.Line(Across(y), top + Head, Across(y), top + Head + plotHeight, Svg.Faint);
            svg.Text(
                Across(y),
                top + (Head / 2),
                $"{y}",
                IsDetailed && columns.Length > 8 && columns[^1] > 9999 ? 12 : 18
            );
        }
    }

    private void DrawRoute(Svg svg)
    {
        var points = Spread(route, MostRoutePoints)
            .Select(town => $"{Svg.Number(Across(town.Y))},{Svg.Number(Down(town.X))}");
        svg.Add(
            "polyline",
            null,
            ("points", string.Join(' ', points)),
            ("fill", "none"),
            ("stroke", Svg.Blue),
            ("stroke-width", 4),
            ("stroke-linejoin", "round")
        );
    }

    private void DrawPumps(Svg svg)
    {
        foreach (var town in pumps.Distinct().OrderBy(town => (town.X, town.Y)))
        {
            var colour =
                town == map.Start ? Svg.Green
                : town == map.Goal ? Svg.Amber
                : route.Contains(town) ? Svg.Blue
                : "#6b7280";
            svg.Circle(Across(town.Y), Down(town.X), 21, colour);
            svg.Text(
                Across(town.Y),
                Down(town.X),
                $"{map.Petrol[town]}",
                map.Petrol[town] < 1000 ? 19 : 15,
                fill: "#fff"
            );
        }
    }

    private void ShadePumps(Svg svg)
    {
        var cells = pumps
            .Select(town => ((int)(Across(town.Y) / ShadeSize), (int)(Down(town.X) / ShadeSize)))
            .Distinct()
            .Order();
        var dashes = cells.Select(cell =>
            $"M{cell.Item1 * ShadeSize} {(cell.Item2 * ShadeSize) + (ShadeSize / 2)}h{ShadeSize}"
        );
        svg.Add("path", null, ("d", string.Concat(dashes)), ("stroke", "#8886"), ("stroke-width", ShadeSize));
    }
}
