using Judge.Problems.Kit;

namespace Judge.Problems.Puzzle;

/// <summary>
/// A board cut into a given number of ragged pieces. It starts from courses of bricks, then lets cells defect to a
/// neighbouring piece. No step disconnects a piece or takes its size out of bounds, so every cut is a valid puzzle.
/// </summary>
internal sealed class Jigsaw
{
    private const int Rounds = 24;

    private readonly int height;
    private readonly int width;
    private readonly int stride;
    private readonly int smallest;
    private readonly int largest;

    /// <summary>The piece of each cell, from 1, inside a frame of zeros.</summary>
    private readonly int[] pieceAt;
    private readonly int[] sizes;

    public Jigsaw(int height, int width, int pieces, SeededRandom random)
    {
        (this.height, this.width, stride) = (height, width, width + 2);
        pieceAt = new int[(height + 2) * stride];
        sizes = new int[pieces + 1];

        // A little over half the mean size, which leaves room on both sides of the mean.
        smallest = ((5 * height * width) + (8 * pieces)) / (10 * pieces);
        largest = smallest * Limits.MaxSizeRatio;
        LayBricks(pieces, random);
        for (var round = 0; round < Rounds; round++)
        {
            Fray(backwards: round % 2 == 1, random);
        }
    }

    /// <summary>The piece that covers a cell. Everything counts from 1.</summary>
    public int this[int row, int column] => pieceAt[(row * stride) + column];

    /// <summary>
    /// Writes the puzzle. Pieces and their cells are shuffled, so that their order gives nothing away.
    /// </summary>
    public void Write(InputWriter input, SeededRandom random)
    {
        var pieces = sizes[1..].Select(size => new List<(int Row, int Column)>(size)).ToArray();
        for (var row = 1; row <= height; row++)
        {
            for (var column = 1; column <= width; column++)
            {
                pieces[this[row, column] - 1].Add((row, column));
            }
        }

        random.Shuffle(pieces);
        input.Line(height, width, pieces.Length);
        foreach (var cells in pieces)
        {
            var (top, left) = (cells[0].Row, cells.Min(cell => cell.Column));
            random.Shuffle(cells);
            input.Line(cells.Count);
            cells.ForEach(cell => input.Line(cell.Row - top + 1, cell.Column - left + 1));
        }
    }

    private void LayBricks(int pieces, SeededRandom random)
    {
        var side = 1;
        while (side * side * pieces < height * width)
        {
            side++;
        }

        // With several pieces in each course, rounding their number cannot push a size out of bounds.
        var courses = Math.Max(1, Math.Min(height / side, pieces / 6));
        for (var course = 0; course < courses; course++)
        {
            var (top, bottom) = (course * height / courses, (course + 1) * height / courses);
            LayCourse(top, bottom - top, (pieces * top / height) + 1, pieces * bottom / height, random);
        }
    }

    /// <summary>Cuts a path that snakes down and up the columns, so each piece is connected.</summary>
    private void LayCourse(int top, int rows, int firstPiece, int lastPiece, SeededRandom random)
    {
        var step = 0;
        for (var piece = firstPiece; piece <= lastPiece; piece++)
        {
            var (room, later) = ((rows * width) - step, lastPiece - piece);
            var mean = (room + random.Next(0, later)) / (later + 1);
            sizes[piece] = Math.Clamp(
                mean + random.Next(-mean / 3, mean / 3),
                Math.Max(smallest, room - (later * largest)),
                Math.Min(largest, room - (later * smallest))
            );
            for (var end = step + sizes[piece]; step < end; step++)
            {
                var (column, along) = Math.DivRem(step, rows);
                pieceAt[((top + 1 + (column % 2 == 0 ? along : rows - 1 - along)) * stride) + column + 1] = piece;
            }
        }
    }

    private void Fray(bool backwards, SeededRandom random)
    {
        ReadOnlySpan<int> sides = [-stride, 1, stride, -1];
        for (var i = stride; i < pieceAt.Length - stride; i++)
        {
            var cell = backwards ? pieceAt.Length - 1 - i : i;
            var (own, other) = (pieceAt[cell], pieceAt[cell + sides[random.Next(0, 3)]]);
            if (
                own != other
                && own != 0
                && other != 0
                && sizes[own] > smallest
                && sizes[other] < largest
                && CanLeave(cell, sides)
            )
            {
                pieceAt[cell] = other;
                sizes[own]--;
                sizes[other]++;
            }
        }
    }

    /// <summary>Whether the neighbours of a cell in its own piece are joined to each other round its corners.</summary>
    private bool CanLeave(int cell, ReadOnlySpan<int> sides)
    {
        var (own, arcs) = (pieceAt[cell], 0);
        for (var i = 0; i < 4; i++)
        {
            var (side, next) = (sides[i], sides[(i + 1) % 4]);
            if (pieceAt[cell + side] == own && (pieceAt[cell + next] != own || pieceAt[cell + side + next] != own))
            {
                arcs++;
            }
        }

        return arcs == 1;
    }
}
