using Judge.Problems.Kit;

namespace Judge.Problems.Puzzle;

/// <summary>That the pieces tile the board is the puzzle itself: only their total area can be checked here.</summary>
internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var height = input.Int("H", 1, Limits.MaxSide);
        var width = input.Int("W", 1, Limits.MaxSide);
        var pieces = input.Int("K", 1, height * width);
        input.EndLine();

        var marked = new bool[height + 2, width + 2];
        var (area, smallest, largest) = (0, int.MaxValue, 0);
        for (var piece = 1; piece <= pieces; piece++)
        {
            var size = input.Int("P", 1, height * width, piece);
            input.EndLine();
            (area, smallest, largest) = (area + size, Math.Min(smallest, size), Math.Max(largest, size));
            input.Require(area <= height * width, "the pieces must have H * W cells in all, and have more");
            ReadPiece(input, size, marked);
        }

        input.Require(area == height * width, "the pieces must have H * W cells in all, and have fewer");
        input.Require(
            largest <= Limits.MaxSizeRatio * smallest,
            $"the largest piece must be at most {Limits.MaxSizeRatio} times the smallest"
        );
        return Limits.Groups.Where(group => group.Admits(height, width, pieces)).Select(group => group.Name);
    }

    /// <param name="marked">The board in a frame. It is blank before and after.</param>
    private static void ReadPiece(StrictReader input, int size, bool[,] marked)
    {
        var (row, column, top, left) = (0, 0, int.MaxValue, int.MaxValue);
        for (var cell = 1; cell <= size; cell++)
        {
            row = input.Int("X", 1, marked.GetLength(0) - 2, cell);
            column = input.Int("Y", 1, marked.GetLength(1) - 2, cell);
            input.EndLine();
            input.Require(!marked[row, column], "the cells of a piece must be distinct");
            marked[row, column] = true;
            (top, left) = (Math.Min(top, row), Math.Min(left, column));
        }

        input.Require(top == 1 && left == 1, "the least X and the least Y of a piece must both be 1");
        input.Require(Erase(marked, row, column) == size, "a piece must be connected");
    }

    /// <summary>Erases the marked cells that are connected to one, and counts them.</summary>
    private static int Erase(bool[,] marked, int startRow, int startColumn)
    {
        var pending = new Stack<(int Row, int Column)>();
        var erased = 0;
        Visit(startRow, startColumn);
        while (pending.TryPop(out var cell))
        {
            erased++;
            Visit(cell.Row - 1, cell.Column);
            Visit(cell.Row + 1, cell.Column);
            Visit(cell.Row, cell.Column - 1);
            Visit(cell.Row, cell.Column + 1);
        }

        return erased;

        void Visit(int row, int column)
        {
            if (marked[row, column])
            {
                marked[row, column] = false;
                pending.Push((row, column));
            }
        }
    }
}
