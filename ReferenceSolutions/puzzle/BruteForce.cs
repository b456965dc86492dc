// Expected: RTE 0.00
// Finds a full tiling: the first free cell must be the first cell of some unused piece, so it tries them all.
// That is O(K!), and with luck it would finish some large boards and not others, so it refuses more than twelve pieces.
namespace ReferenceSolutions.Puzzle;

internal static class BruteForce
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var position = 0;
        int Next() => int.Parse(tokens[position++]);

        var (height, width, count) = (Next(), Next(), Next());
        if (count > 12)
        {
            throw new NotSupportedException("Too many pieces for a full search.");
        }

        var pieces = Enumerable
            .Range(0, count)
            .Select(_ => Enumerable.Range(0, Next()).Select(_ => (Row: Next(), Column: Next())).ToList())
            .ToList();
        var board = new int[height * width];
        Complete();
        foreach (var row in board.Chunk(width))
        {
            output.Write(string.Join(' ', row) + "\n");
        }

        bool Complete()
        {
            var free = Array.IndexOf(board, 0);
            if (free < 0)
            {
                return true;
            }

            foreach (var number in Enumerable.Range(1, count).Where(number => !board.Contains(number)))
            {
                var first = pieces[number - 1].Min();
                var cells = pieces[number - 1]
                    .ConvertAll(cell =>
                        (
                            Row: (free / width) + cell.Row - first.Row,
                            Column: (free % width) + cell.Column - first.Column
                        )
                    );
                if (
                    cells.All(cell =>
                        cell.Row < height
                        && cell.Column >= 0
                        && cell.Column < width
                        && board[(cell.Row * width) + cell.Column] == 0
                    )
                )
                {
                    cells.ForEach(cell => board[(cell.Row * width) + cell.Column] = number);
                    if (Complete())
                    {
                        return true;
                    }

                    cells.ForEach(cell => board[(cell.Row * width) + cell.Column] = 0);
                }
            }

            return false;
        }
    }
}
