// Expected: AC 73.02
// The plain greedy. Pieces wait in a queue, largest first. At each free cell, in reading order, it lays the first of
// the next fifty that fits, and sends those that do not to the back.
namespace ReferenceSolutions.Puzzle;

internal static class Greedy
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        var header = Array.ConvertAll(reader.ReadLine()!.Split(' '), int.Parse);
        var (height, width) = (header[0], header[1]);
        var pieces = new List<(int Number, (int Row, int Column)[] Cells)>();
        for (var number = 1; number <= header[2]; number++)
        {
            var cells = new (int Row, int Column)[int.Parse(reader.ReadLine()!)];
            for (var i = 0; i < cells.Length; i++)
            {
                var line = reader.ReadLine()!;
                var space = line.IndexOf(' ');
                cells[i] = (int.Parse(line.AsSpan(0, space)), int.Parse(line.AsSpan(space + 1)));
            }

            Array.Sort(cells);
            pieces.Add(
                (number, Array.ConvertAll(cells, cell => (cell.Row - cells[0].Row, cell.Column - cells[0].Column)))
            );
        }

        var board = Enumerable.Range(0, height).Select(_ => new int[width]).ToArray();
        var waiting = new Queue<(int Number, (int Row, int Column)[] Cells)>(
            pieces.OrderByDescending(piece => piece.Cells.Length)
        );
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                for (var tries = Math.Min(waiting.Count, 50); tries > 0 && board[row][column] == 0; tries--)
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
