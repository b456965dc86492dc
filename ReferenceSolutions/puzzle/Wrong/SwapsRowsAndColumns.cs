// Expected: WA 0.00
// The plain greedy, but it takes X for the column, so it lays the mirror image of each piece.
namespace ReferenceSolutions.Puzzle;

internal static class SwapsRowsAndColumns
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        int[] Line() => Array.ConvertAll(reader.ReadLine()!.Split(' '), int.Parse);

        var header = Line();
        var (height, width) = (header[0], header[1]);
        var pieces = new List<(int Number, (int Row, int Column)[] Cells)>();
        for (var number = 1; number <= header[2]; number++)
        {
            var cells = Enumerable.Range(0, Line()[0]).Select(_ => Line()).Select(cell => (Row: cell[1], Column: cell[0])).ToArray();
            Array.Sort(cells);
            pieces.Add((number, Array.ConvertAll(cells, cell => (cell.Row - cells[0].Row, cell.Column - cells[0].Column))));
        }

        var board = Enumerable.Range(0, height).Select(_ => new int[width]).ToArray();
        var waiting = new Queue<(int Number, (int Row, int Column)[] Cells)>(pieces.OrderByDescending(piece => piece.Cells.Length));
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                for (var tries = Math.Min(waiting.Count, 100); tries > 0 && board[row][column] == 0; tries--)
                {
                    var piece = waiting.Dequeue();
                    if (!TryLay(board, row, column, piece.Number, piece.Cells))
                    {
                        waiting.Enqueue(piece);
                    }
                }
            }

            output.Write(string.Join(' ', board[row]) + "\n");
        }
    }

    private static bool TryLay(int[][] board, int row, int column, int number, (int Row, int Column)[] cells)
    {
        foreach (var cell in cells)
        {
            var (r, c) = (row + cell.Row, column + cell.Column);
            if (r >= board.Length || c < 0 || c >= board[r].Length || board[r][c] != 0)
            {
                return false;
            }
        }

        foreach (var cell in cells)
        {
            board[row + cell.Row][column + cell.Column] = number;
        }

        return true;
    }
}
