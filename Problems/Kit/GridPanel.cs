using System.Text;
using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>
/// Draws part of a grid of any size, with a heading and numbered edges. Rows and columns count from 1. Cells are drawn
/// as a few paths in whole-cell units, which keeps the picture small even with thousands of them.
/// </summary>
internal sealed class GridPanel
{
    public const double PictureWidth = 720;

    private const double HeadingHeight = 40;
    private const double Margin = 52;
    private const double LargestCell = 88;

    private readonly int gridRows;
    private readonly int gridColumns;
    private readonly double top;

    /// <param name="most">The most rows, and the most columns, that the window shows.</param>
    /// <param name="focus">The window is centred on its cell, if it has one.</param>
    /// <param name="top">Where in the picture the panel begins.</param>
    /// <param name="room">The most space that the cells may take, across or down.</param>
    public GridPanel(
        int rows,
        int columns,
        int most,
        Place? focus = null,
        double top = 0,
        double room = PictureWidth - (2 * Margin)
    )
    {
        (gridRows, gridColumns, this.top) = (rows, columns, top);
        (Rows, Columns) = (Math.Min(rows, most), Math.Min(columns, most));
        FirstRow = Math.Clamp((focus?.Row ?? 1) - (Rows / 2), 1, rows - Rows + 1);
        FirstColumn = Math.Clamp((focus?.Column ?? 1) - (Columns / 2), 1, columns - Columns + 1);

        // The side is rounded to the two decimals that the SVG has, so that scaled paths and single marks still line up
        // at the far edge.
        Side = Math.Round(Math.Min(LargestCell, room / Math.Max(Rows, Columns)), 2);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int FirstRow { get; }

    public int FirstColumn { get; }

    /// <summary>The side of a cell in the picture.</summary>
    public double Side { get; }

    public double Bottom => Y(FirstRow + Rows) + 12;

    public bool ShowsAll => Rows == gridRows && Columns == gridColumns;

    /// <summary>For a caption: the part of the grid that is shown.</summary>
    public string Extent =>
        ShowsAll
            ? $"the whole {gridRows} × {gridColumns} grid"
            : $"rows {FirstRow} to {FirstRow + Rows - 1} and columns {FirstColumn} to "
                + $"{FirstColumn + Columns - 1} of the {gridRows} × {gridColumns} grid";

    public IEnumerable<(int Row, int Column)> Cells =>
        Enumerable
            .Range(FirstRow, Rows)
            .SelectMany(row => Enumerable.Range(FirstColumn, Columns).Select(column => (row, column)));

    /// <summary>The left edge of a column. Add a half for its middle.</summary>
    public double X(double column) => ((PictureWidth - (Columns * Side)) / 2) + ((column - FirstColumn) * Side);

    /// <summary>The top edge of a row. Add a half for its middle.</summary>
    public double Y(double row) => top + HeadingHeight + 26 + ((row - FirstRow) * Side);

    public bool Shows(int row, int column) =>
        row >= FirstRow && row < FirstRow + Rows && column >= FirstColumn && column < FirstColumn + Columns;

    /// <summary>Draws the heading, and numbers as many rows and columns as there is room for.</summary>
    /// <param name="scale">How many rows of a larger grid each row stands for, in an overview.</param>
    public void Frame(Svg svg, string heading, int scale = 1)
    {
        svg.Text(PictureWidth / 2, top + (HeadingHeight / 2), heading, 22);
        var step = (int)Math.Ceiling(48 / Side);
        for (var row = FirstRow; row < FirstRow + Rows; row += step)
        {
            svg.Text(X(FirstColumn) - 6, Y(row + 0.5), $"{((row - 1) * scale) + 1}", 17, "end");
        }

        for (var column = FirstColumn; column < FirstColumn + Columns; column += step)
        {
            svg.Text(X(column + 0.5), Y(FirstRow) - 14, $"{((column - 1) * scale) + 1}", 17);
        }
    }

    /// <param name="colourOf">Gives null for a cell that stays blank.</param>
    public void Fill(Svg svg, Func<int, int, string?> colourOf)
    {
        var paths = new SortedDictionary<string, StringBuilder>(StringComparer.Ordinal);
        for (var y = 0; y < Rows; y++)
        {
            foreach (var (x, length, colour) in Runs(Columns, x => colourOf(FirstRow + y, FirstColumn + x)))
            {
                if (colour is not null)
                {
                    paths.TryAdd(colour, new StringBuilder());
                    paths[colour].Append($"M{x} {y}h{length}v1h-{length}z");
                }
            }
        }

        foreach (var (colour, path) in paths)
        {
            svg.Add("path", null, ("d", path.ToString()), ("transform", Transform()), ("fill", colour));
        }
    }

    /// <summary>Draws a line between any two cells of different regions, and along the border of the grid.</summary>
    public void Outline(Svg svg, Func<int, int, int> regionOf, string colour, double thickness)
    {
        int? Region(int y, int x) =>
            (FirstRow + y, FirstColumn + x) is (>= 1 and var row, >= 1 and var column)
            && row <= gridRows
            && column <= gridColumns
                ? regionOf(row, column)
                : null;

        var across = Enumerable
            .Range(0, Rows + 1)
            .SelectMany(y =>
                Runs(Columns, x => Region(y - 1, x) != Region(y, x))
                    .Where(run => run.Value)
                    .Select(run => $"M{run.Start} {y}h{run.Length}")
            );
        var down = Enumerable
            .Range(0, Columns + 1)
            .SelectMany(x =>
                Runs(Rows, y => Region(y, x - 1) != Region(y, x))
                    .Where(run => run.Value)
                    .Select(run => $"M{x} {run.Start}v{run.Length}")
            );
        Stroke(svg, across.Concat(down), colour, thickness);
    }

    /// <summary>Draws a line between every two cells.</summary>
    public void Rule(Svg svg) => Outline(svg, (row, column) => (row + column) % 2, Svg.Faint, 1);

    /// <summary>Joins the middles of pairs of cells.</summary>
    public void Link(
        Svg svg,
        IEnumerable<((int Row, int Column) From, (int Row, int Column) To)> pairs,
        string colour,
        double thickness
    ) =>
        Stroke(
            svg,
            pairs.Select(pair =>
                $"M{pair.From.Column - FirstColumn}.5 "
                + $"{pair.From.Row - FirstRow}.5l{pair.To.Column - pair.From.Column} "
                + $"{pair.To.Row - pair.From.Row}"
            ),
            colour,
            thickness
        );

    /// <summary>Writes in a cell, if the text would be large enough to read.</summary>
    public void Label(Svg svg, int row, int column, string text, string colour = Svg.Ink)
    {
        if (Math.Min(0.4 * Side, 0.9 * Side / text.Length) is >= 11 and var size)
        {
            svg.Text(X(column + 0.5), Y(row + 0.5), text, size, fill: colour);
        }
    }

    /// <summary>
    /// Gives each region a text to show on hover. Call it last, since only the topmost shape is hovered.
    /// </summary>
    /// <param name="regionOf">Gives 0 for a cell with no text.</param>
    public void Tips(Svg svg, Func<int, int, int> regionOf, Func<int, string> textOf)
    {
        var regions =
            from y in Enumerable.Range(0, Rows)
            from run in Runs(Columns, x => regionOf(FirstRow + y, FirstColumn + x))
            where run.Value != 0
            group $"M{run.Start} {y}h{run.Length}v1h-{run.Length}z" by run.Value;
        foreach (var region in regions)
        {
            svg.Add("path", null, ("d", string.Concat(region)), ("transform", Transform()), ("fill", "#0000"));
            svg.Tip(textOf(region.Key));
        }
    }

    /// <summary>Frames the cell where a rule broke, or the heading if the fault lies in no one cell.</summary>
    public void MarkFault(Svg svg, CheckResult check)
    {
        if (check.Place is { Row: { } row, Column: { } column })
        {
            var size = Math.Max(Side, 22);
            svg.MarkFault(X(column + 0.5) - (size / 2), Y(row + 0.5) - (size / 2), size, size);
        }
        else if (check.Outcome == CheckOutcome.Wrong)
        {
            svg.MarkFault(Margin, top + 2, PictureWidth - (2 * Margin), HeadingHeight - 4);
        }
    }

    private static IEnumerable<(int Start, int Length, T Value)> Runs<T>(int count, Func<int, T> valueAt)
    {
        for (var (start, end) = (0, 0); start < count; start = end)
        {
            var value = valueAt(start);
            while (++end < count && EqualityComparer<T>.Default.Equals(valueAt(end), value)) { }

            yield return (start, end - start, value);
        }
    }

    private string Transform() =>
        $"translate({Svg.Number(X(FirstColumn))} {Svg.Number(Y(FirstRow))})scale({Svg.Number(Side)})";

    private void Stroke(Svg svg, IEnumerable<string> lines, string colour, double thickness) =>
        svg.Add(
            "path",
            null,
            ("d", string.Concat(lines)),
            ("transform", Transform()),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-width", $"{thickness / Side:0.####}"),
            ("stroke-linecap", "round")
        );
}
