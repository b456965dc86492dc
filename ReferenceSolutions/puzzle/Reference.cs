// Expected: AC 93.20
// Sweeps the board by diagonals, and at each free cell lays the piece that hugs its surroundings best.
// 1. Large pieces are so ragged that the best fit is mostly the true one, so it first tries to restore the original
//    tiling, taking pieces back wherever it leaves a hole.
// 2. It packs what remains, holes and all.
// 3. It clears small patches round holes and packs them again, unless that covers less.
// The work is counted in steps of about one table look-up, so the result is the same on every machine.
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ReferenceSolutions.Puzzle;

internal static class Reference
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var text = new StreamReader(input).ReadToEnd();
        var position = 0;
        int Next()
        {
            while (text[position] < '0')
            {
                position++;
            }

            var value = 0;
            while (position < text.Length && text[position] >= '0')
            {
                value = (value * 10) + text[position++] - '0';
            }

            return value;
        }

        var (height, width, pieces) = (Next(), Next(), Next());
        var shapes = new List<Shape>();
        var known = new Dictionary<string, Shape>();
        for (var piece = 1; piece <= pieces; piece++)
        {
            var cells = new int[Next()];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = ((Next() - 1) * (width + 1)) + Next() - 1;
            }

            Array.Sort(cells);
            var key = new string(MemoryMarshal.Cast<int, char>(cells.AsSpan()));
            if (!known.TryGetValue(key, out var shape))
            {
                shapes.Add(known[key] = shape = new Shape(cells, width + 1));
            }

            shape.Pieces.Add(piece);
        }

        var board = new Board(height, width, shapes);
        new Search(board, pieceSide: (int)Math.Sqrt(height * width / pieces)).Run();
        board.Write(output);
    }
}

/// <summary>Equal pieces. A shape's anchor is the first of its cells that a sweep by diagonals meets.</summary>
file sealed class Shape
{
    /// <param name="sorted">Its cells in reading order, as row * stride + column.</param>
    public Shape(int[] sorted, int stride)
    {
        var anchor = sorted.MinBy(cell => (cell / stride) + (cell % stride));
        Cells = Array.ConvertAll(sorted, cell => cell - anchor);
        var halo = new List<int>((2 * Cells.Length) + 2);
        foreach (var step in (ReadOnlySpan<int>)[-stride, -1, 1, stride])
        {
            var next = 0;
            foreach (var cell in Cells)
            {
                while (next < Cells.Length - 1 && Cells[next] < cell + step)
                {
                    next++;
                }

                if (Cells[next] != cell + step)
                {
                    halo.Add(cell + step);
                }
            }
        }

        Halo = [.. halo];
    }

    /// <summary>Offsets from the anchor, in reading order.</summary>
    public int[] Cells { get; }

    /// <summary>For each edge of the outline, the offset of the cell beyond it.</summary>
    public int[] Halo { get; }

    public List<int> Pieces { get; } = [];

    public int Used { get; set; }

    public int Index { get; set; }
}

/// <summary>The board as one array, with a wall between rows and thick walls above and below.</summary>
file sealed class Board
{
    /// <summary>A cell's state is this if it is taken or a wall, plus the number of such neighbours.</summary>
    private const int Taken = 8;
    private const int Block = 256;

    private readonly int stride;
    private readonly int origin;
    private readonly byte[] states;
    private readonly int[] anchorAt;
    private readonly Shape[] shapeAt;

    /// <summary>Longest outline first: awkward pieces are best laid while there is room.</summary>
    private readonly Shape[] shapes;

    /// <summary>Every offset that some shape covers, commonest first.</summary>
    private readonly int[] offsets;

    /// <summary>For each block of shapes and each offset, the shapes that cover it, as bits.</summary>
    private readonly Vector256<ulong>[] covering;
    private readonly ulong[] inStock;
    private readonly int[] obstacles;

    public Board(int height, int width, List<Shape> unsorted)
    {
        (Height, Width, stride) = (height, width, width + 1);
        shapes = [.. unsorted.OrderByDescending(shape => shape.Halo.Length)];
        var (before, after) = (-shapes.Min(shape => shape.Cells[0]), shapes.Max(shape => shape.Cells[^1]));
        origin = before + (2 * stride);
        states = new byte[origin + ((height + 2) * stride) + after];
        (anchorAt, shapeAt) = (new int[states.Length], new Shape[states.Length]);
        Array.Fill(states, (byte)(Taken + 4));
        for (var i = 0; i < height * width; i++)
        {
            Mark(Cell(i / width, i % width), -1);
        }

        var uses = new int[before + after + 1];
        foreach (var offset in shapes.SelectMany(shape => shape.Cells))
        {
            uses[before + offset]++;
        }

        offsets =
        [
            .. Enumerable
                .Range(-before, uses.Length)
                .Where(offset => uses[before + offset] > 0)
                .OrderByDescending(offset => uses[before + offset]),
        ];
        var ranks = offsets.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var blocks = (shapes.Length + Block - 1) / Block;
        (covering, inStock, obstacles) = (
            new Vector256<ulong>[blocks * offsets.Length],
            new ulong[blocks * 4],
            new int[offsets.Length]
        );
        var words = MemoryMarshal.Cast<Vector256<ulong>, ulong>(covering.AsSpan());
        foreach (var (index, shape) in shapes.Index())
        {
            shape.Index = index;
            inStock[index / 64] |= 1UL << index;
            foreach (var offset in shape.Cells)
            {
                words[(((index / Block * offsets.Length) + ranks[offset]) * 4) + (index / 64 % 4)] |= 1UL << index;
            }
        }
    }

    public int Height { get; }

    public int Width { get; }

    public int Covered { get; private set; }

    public long Steps { get; set; }

    /// <summary>
    /// By the state of a halo cell: touching is good, a near miss is bad, and walling in a cell is worst.
    /// </summary>
    private static ReadOnlySpan<int> Appeal => [0, -4, -8, -100, 0, 0, 0, 0, 8, 8, 8, 8, 8];

    public int Cell(int row, int column) => origin + (row * stride) + column;

    public (int Row, int Column) Locate(int cell) => Math.DivRem(cell - origin, stride);

    public bool IsFree(int cell) => states[cell] < Taken;

    public bool IsSheltered(int cell) => !IsFree(cell - 1) || !IsFree(cell - stride);

    /// <summary>The anchor of the piece that covers a cell, or 0.</summary>
    public int AnchorAt(int cell) => anchorAt[cell];

    public Shape ShapeAt(int anchor) => shapeAt[anchor];

    public void Lay(int anchor, Shape shape) => Change(anchor, shapeAt[anchor] = shape, 1);

    public void Lift(int anchor) => Change(anchor, shapeAt[anchor], -1);

    public int Snugness(int anchor, Shape shape)
    {
        var sum = 0;
        foreach (var offset in shape.Halo)
        {
            sum += Appeal[states[anchor + offset]];
        }

        Steps += shape.Halo.Length + 10;
        return sum;
    }

    /// <summary>
    /// Lists the first shapes in stock that fit at a free anchor. Each obstacle rules out 256 shapes at a time.
    /// </summary>
    public void FindFits(int anchor, int most, List<Shape> fits)
    {
        // A connected shape cannot reach a taken cell without covering one that has a free neighbour.
        var count = 0;
        for (var i = 0; i < offsets.Length; i++)
        {
            obstacles[count] = i;
            count += (states[anchor + offsets[i]] & (Taken + 4)) == Taken ? 1 : 0;
        }

        fits.Clear();
        Steps += offsets.Length + 20;
        for (var block = 0; block * Block < shapes.Length && fits.Count < most; block++)
        {
            var (left, tried) = (Vector256.Create(inStock, block * 4), 0);
            while (tried < count && left != Vector256<ulong>.Zero)
            {
                left = Vector256.AndNot(left, covering[(block * offsets.Length) + obstacles[tried++]]);
            }

            Steps += tried + 4;
            for (var word = 0; word < 4 && left != Vector256<ulong>.Zero; word++)
            {
                for (var bits = left[word]; bits != 0 && fits.Count < most; bits &= bits - 1)
                {
                    fits.Add(shapes[(block * Block) + (word * 64) + BitOperations.TrailingZeroCount(bits)]);
                }
            }
        }
    }

    public void Write(TextWriter output)
    {
        var names = new string[states.Length];
        names[0] = "0";
        for (var i = 0; i < Height * Width; i++)
        {
            var anchor = anchorAt[Cell(i / Width, i % Width)];
            output.Write(names[anchor] ??= shapeAt[anchor].Pieces[--shapeAt[anchor].Used].ToString());
            output.Write((i + 1) % Width == 0 ? '\n' : ' ');
        }
    }

    private void Change(int anchor, Shape shape, int sign)
    {
        foreach (var offset in shape.Cells)
        {
            Mark(anchor + offset, sign);
            anchorAt[anchor + offset] = sign > 0 ? anchor : 0;
        }

        shape.Used += sign;
        var (word, bit) = (shape.Index / 64, 1UL << shape.Index);
        inStock[word] = shape.Used < shape.Pieces.Count ? inStock[word] | bit : inStock[word] & ~bit;
        Covered += sign * shape.Cells.Length;
        Steps += 4 * shape.Cells.Length;
    }

    private void Mark(int cell, int sign)
    {
        states[cell] += (byte)(Taken * sign);
        states[cell - 1] += (byte)sign;
        states[cell + 1] += (byte)sign;
        states[cell - stride] += (byte)sign;
        states[cell + stride] += (byte)sign;
    }
}

/// <param name="pieceSide">The side of a square as large as the mean piece.</param>
file sealed class Search(Board board, int pieceSide)
{
    private const long RestoringSteps = 500_000_000;
    private const long PolishingSteps = 200_000_000;

    /// <summary>Only pieces far larger than those of the tests can take the packing this far.</summary>
    private const long MostSteps = 2_500_000_000;

    /// <summary>Divides both budgets: on a large board, reading and packing take much of the time.</summary>
    private readonly int thrift = 1 + (board.Height * board.Width / 150_000);
    private readonly List<Shape> fits = [];
    private readonly List<int> near = [];
    private readonly List<int> laid = [];

    /// <summary>Counts against a shape at an anchor where it has led to a hole.</summary>
    private readonly Dictionary<(int Anchor, int Shape), int> blame = [];
    private ulong randomState = 0x2545F4914F6CDD1D;

    public void Run()
    {
        if (pieceSide >= 5)
        {
            Restore();
            blame.Clear();
        }

        Pack(0, 0, board.Height, board.Width, noise: 0);

        // A tiny board soon runs out of patches to try.
        var area = board.Height * board.Width;
        var end = board.Steps + Math.Min(PolishingSteps / thrift, 1000L * area * area);
        while (board.Steps < end && board.Covered < area)
        {
            var (row, column) = (Random(board.Height), Random(board.Width));
            board.Steps += 10;
            if (board.IsFree(board.Cell(row, column)))
            {
                Repack(row, column);
            }
        }
    }

    /// <summary>
    /// In a full tiling the first free cell of the sweep is an anchor. If nothing fits there, a piece near it is wrong.
    /// </summary>
    private void Restore()
    {
        const int Patience = 30;
        var (record, failures) = (0, 0);
        for (var diagonal = 0; diagonal < board.Height + board.Width - 1 && board.Steps < RestoringSteps / thrift; )
        {
            if (FindHole(diagonal, noise: failures < Patience ? 0 : 60) is not { } row)
            {
                if (++diagonal > record)
                {
                    (record, failures) = (diagonal, 0);
                }

                continue;
            }

            // Mostly the loosest piece takes the blame. When that keeps failing, a whole patch starts afresh.
            var afresh = ++failures % Patience == 0;
            FindPiecesNear(row, diagonal - row, 1 + Random(afresh ? 4 * pieceSide : 5));
            if (afresh)
            {
                blame.Clear();
            }
            else if (near.Count > 0)
            {
                var loosest = near.MaxBy(anchor => PercentExposed(anchor) + Random(30));
                CollectionsMarshal.GetValueRefOrAddDefault(blame, (loosest, board.ShapeAt(loosest).Index), out _) +=
                    Random(200);
                near.RemoveAll(anchor => anchor != loosest);
            }

            foreach (var anchor in near)
            {
                board.Lift(anchor);
                var (anchorRow, anchorColumn) = board.Locate(anchor);
                diagonal = Math.Min(diagonal, anchorRow + anchorColumn);
            }
        }
    }

    /// <summary>Covers a diagonal, or returns the row of its first cell where nothing fits.</summary>
    private int? FindHole(int diagonal, int noise)
    {
        for (var row = Math.Max(0, diagonal - board.Width + 1); row <= Math.Min(diagonal, board.Height - 1); row++)
        {
            var cell = board.Cell(row, diagonal - row);
            board.Steps += 2;
            if (board.IsFree(cell) && !LayBest(cell, int.MaxValue, noise))
            {
                return row;
            }
        }

        return null;
    }

    private int PercentExposed(int anchor)
    {
        var halo = board.ShapeAt(anchor).Halo;
        board.Steps += 4 * halo.Length;
        return 100 * halo.Count(offset => board.IsFree(anchor + offset)) / halo.Length;
    }

    private void Repack(int row, int column)
    {
        var (covered, radius) = (board.Covered, 1 + Random(pieceSide + 1));
        FindPiecesNear(row, column, radius);
        var lifted = near.ConvertAll(anchor => (Anchor: anchor, Shape: board.ShapeAt(anchor)));
        near.ForEach(board.Lift);
        var reach = radius + (2 * pieceSide);
        Pack(row - reach, column - reach, row + reach, column + reach, noise: 64);
        if (board.Covered < covered)
        {
            laid.ForEach(board.Lift);
            lifted.ForEach(piece => board.Lay(piece.Anchor, piece.Shape));
        }
    }

    /// <summary>Lays what it can with anchors in a rectangle, and lists them in <see cref="laid"/>.</summary>
    private void Pack(int top, int left, int bottom, int right, int noise)
    {
        (top, left, bottom, right) = (
            Math.Max(top, 0),
            Math.Max(left, 0),
            Math.Min(bottom, board.Height - 1),
            Math.Min(right, board.Width - 1)
        );
        laid.Clear();
        for (var diagonal = top + left; diagonal <= bottom + right && board.Steps < MostSteps; diagonal++)
        {
            for (var row = Math.Max(top, diagonal - right); row <= Math.Min(bottom, diagonal - left); row++)
            {
                var cell = board.Cell(row, diagonal - row);
                board.Steps += 2;
                if (
                    board.IsFree(cell)
                    && board.IsSheltered(cell)
                    && LayBest(cell, most: 8 * pieceSide * pieceSide, noise)
                )
                {
                    laid.Add(cell);
                }
            }
        }
    }

    private bool LayBest(int anchor, int most, int noise)
    {
        board.FindFits(anchor, most, fits);
        if (fits.Count == 0)
        {
            return false;
        }

        var (best, bestScore) = (fits[0], int.MinValue);
        foreach (var shape in fits)
        {
            var score = board.Snugness(anchor, shape) + Random(noise);
            if (score > bestScore && (score -= blame.GetValueOrDefault((anchor, shape.Index))) > bestScore)
            {
                (best, bestScore) = (shape, score);
            }
        }

        board.Lay(anchor, best);
        return true;
    }

    /// <summary>Lists in <see cref="near"/> the anchors of the pieces that meet a square.</summary>
    private void FindPiecesNear(int row, int column, int radius)
    {
        near.Clear();
        for (var r = Math.Max(0, row - radius); r <= Math.Min(board.Height - 1, row + radius); r++)
        {
            for (var c = Math.Max(0, column - radius); c <= Math.Min(board.Width - 1, column + radius); c++)
            {
                board.Steps += 4;
                if (board.AnchorAt(board.Cell(r, c)) is > 0 and var anchor && !near.Contains(anchor))
                {
                    near.Add(anchor);
                }
            }
        }
    }

    /// <summary>From 0 to bound - 1, by a linear congruential generator.</summary>
    private int Random(int bound)
    {
        randomState = (randomState * 6364136223846793005) + 1442695040888963407;
        return (int)(((randomState >> 32) * (uint)bound) >> 32);
    }
}
