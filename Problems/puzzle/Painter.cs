using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Puzzle;

/// <summary>
/// The placed pieces. A large board gets a close-up, and below it an overview of how well each part is covered.
/// The visualiser's close-ups are larger, and count as the cases of the board, in reading order.
/// </summary>
internal sealed class Painter : OutputPainter
{
    private const int MostShown = 50,
        MostWithDetails = 100;

    private static readonly string[] PieceColours =
    [
        "#3b82f699",
        "#16a34a99",
        "#d9770699",
        "#8b5cf699",
        "#06b6d499",
        "#eab30899",
        "#84cc1699",
    ];

    public override Picture Draw(TokenReader input, TokenReader output, CheckResult check)
    {
        var (height, width) = (input.ReadInt("H", 1, Limits.MaxSide), input.ReadInt("W", 1, Limits.MaxSide));
        var pieces = input.ReadLong("K");
        var board = new int[height + 1, width + 1];
        for (var cell = 0; cell < height * width; cell++)
        {
            board[(cell / width) + 1, (cell % width) + 1] =
                output.TryReadLong(out var piece) && piece > 0 && piece <= pieces ? (int)piece : 0;
        }

        var (panel, cases) = Request.HasDetails
            ? CloseUp(height, width, check.Place)
            : (new GridPanel(height, width, MostShown, check.Place), null);
        var scale = (Math.Max(height, width) + MostShown - 1) / MostShown;
        var overview = new GridPanel(
            (height + scale - 1) / scale,
            (width + scale - 1) / scale,
            MostShown,
            top: panel.Bottom,
            room: 360
        );
        var svg = new Svg(GridPanel.PictureWidth, (panel.ShowsAll ? panel : overview).Bottom) { Cases = cases };

        panel.Frame(svg, check.Objective is { } fraction ? $"Covered: {100 * fraction:0.##}%" : "Rejected");
        DrawPieces(svg, panel, board, check.Place?.Item);
        if (check.Place is not { Row: { } row, Column: { } column } || panel.Shows(row, column))
        {
            panel.MarkFault(svg, check);
        }

        if (Request.HasDetails)
        {
            var sizes = board.Cast<int>().CountBy(piece => piece).ToDictionary();
            panel.Tips(svg, (y, x) => board[y, x], piece => $"Piece {piece} covers {sizes[piece]} cells.");
        }

        var caption = $"The pieces on {panel.Extent}. Blank cells are uncovered.";
        if (!panel.ShowsAll)
        {
            DrawOverview(svg, overview, scale, board);
            svg.Add(
                "rect",
                null,
                ("x", overview.X(1 + ((panel.FirstColumn - 1.0) / scale))),
                ("y", overview.Y(1 + ((panel.FirstRow - 1.0) / scale))),
                ("width", overview.Side * panel.Columns / scale),
                ("height", overview.Side * panel.Rows / scale),
                ("fill", "none"),
                ("stroke", Svg.Ink),
                ("stroke-width", 2)
            );
            caption += " Below is the whole board with that part framed: the stronger the blue, the more is covered.";
        }

        return svg.ToPicture(check.Place?.Item is { } faulty ? $"{caption} Piece {faulty} is red." : caption);
    }

    private (GridPanel Panel, (int Shown, int Count)? Cases) CloseUp(int height, int width, Place? fault)
    {
        var (down, across) = (((height - 1) / MostWithDetails) + 1, ((width - 1) / MostWithDetails) + 1);
        var ofFault =
            ((((fault?.Row ?? 1) - 1) / MostWithDetails) * across) + (((fault?.Column ?? 1) - 1) / MostWithDetails);
        var index = Math.Min(Request.Case - 1 ?? ofFault, (down * across) - 1);
        var middle = new Place(
            Row: (index / across * MostWithDetails) + (MostWithDetails / 2) + 1,
            Column: (index % across * MostWithDetails) + (MostWithDetails / 2) + 1
        );
        return (new GridPanel(height, width, MostWithDetails, middle), (index + 1, down * across));
    }

    private static void DrawPieces(Svg svg, GridPanel panel, int[,] board, int? faulty)
    {
        panel.Fill(svg, (row, column) => board[row, column] switch
            {
                0 => null,
                var piece when piece == faulty => Svg.Fault + "88",
                var piece => PieceColours[piece % PieceColours.Length],
            });
        panel.Outline(svg, (row, column) => board[row, column], Svg.Ink, panel.Side > 30 ? 2 : 1);
        foreach (
            var (row, column) in panel
                .Cells.Where(cell => board[cell.Row, cell.Column] > 0)
                .DistinctBy(cell => board[cell.Row, cell.Column])
        )
        {
            panel.Label(svg, row, column, $"{board[row, column]}");
        }
    }

    private static void DrawOverview(Svg svg, GridPanel overview, int scale, int[,] board)
    {
        var blocks = new (int Covered, int Cells)[overview.Rows, overview.Columns];
        for (var row = 1; row < board.GetLength(0); row++)
        {
            for (var column = 1; column < board.GetLength(1); column++)
            {
                ref var block = ref blocks[(row - 1) / scale, (column - 1) / scale];
                block = (block.Covered + Math.Sign(board[row, column]), block.Cells + 1);
            }
        }

        overview.Frame(svg, "The whole board", scale);
        overview.Fill(svg, (row, column) =>
            $"{Svg.Blue}{17 * (15 * blocks[row - 1, column - 1].Covered / blocks[row - 1, column - 1].Cells):x2}"
        );
        overview.Outline(svg, (_, _) => 0, Svg.Faint, 1);
    }
}
