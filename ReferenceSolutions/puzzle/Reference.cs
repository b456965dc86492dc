// Expected: AC 99.50
// 1. It grows a tiling outwards from one piece, longest match of outlines first. Large pieces are so ragged that a
//    long match is mostly a true one, so this restores the original, and finds on the way where that lies on the board.
// 2. It packs what remains by diagonals, laying at each free cell the piece that hugs its surroundings best.
// 3. It clears small patches round holes and packs them again, favouring the pieces that have long been left out.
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
        var (text, position) = (new StreamReader(input).ReadToEnd() + "\n", 0);
        int Next()
        {
            var value = 0;
            for (; value == 0 || text[position] >= '0'; position++)
            {
                value = (value * 10) + Math.Max(0, text[position] - '0');
            }

            return value;
        }

        var (height, width, pieces) = (Next(), Next(), Next());
        var (area, stride, shapes) = (height * width, width + 1, new Dictionary<string, Shape>());
        for (var piece = 1; piece <= pieces; piece++)
        {
            var cells = new int[Next()];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = ((Next() - 1) * stride) + Next() - 1;
            }

            Array.Sort(cells);
            var key = new string(MemoryMarshal.Cast<int, char>(cells.AsSpan()));
            ref var shape = ref CollectionsMarshal.GetValueRefOrAddDefault(shapes, key, out _);
            (shape ??= new Shape(cells, cells.MinBy(cell => (cell / stride) + (cell % stride)))).Pieces.Add(piece);
        }

        // On a large board, reading and writing take much of the time. A tiny one soon runs out of things to try.
        var budget = Math.Min(370_000_000 - (80L * area), 2000L * area * area);
        var (board, meanSize) = (new Board(height, width, [.. shapes.Values]), area / pieces);
        if (meanSize >= 6 && area >= 5000)
        {
            new Grower(board, meanSize).Run(budget);
        }

        new Packer(board, pieceSide: (int)Math.Sqrt(meanSize), budget).Run();
        board.Write(output);
    }
}

/// <summary>Equal pieces. A shape's anchor is the first of its cells that a sweep by diagonals meets.</summary>
file sealed class Shape(int[] cells, int anchor)
{
    public List<int> Pieces { get; } = [];
    public int Used { get; set; }
    public int Index { get; set; }

    /// <summary>Offsets from the anchor, in reading order.</summary>
    public int[] Cells { get; } = Array.ConvertAll(cells, cell => cell - anchor);

    /// <summary>Its edges, clockwise, if the anchor is cell 0. An edge is 4 * cell + side.</summary>
    public int[] Outline { get; set; } = [];

    /// <summary>For each edge of the outline, the offset of the cell beyond it.</summary>
    public int[] Halo { get; set; } = [];
}

/// <summary>The board as one array, with a wall between rows and thick walls above and below.</summary>
file sealed class Board
{
    /// <summary>A cell's state is this if it is taken or a wall, plus the number of such neighbours.</summary>
    private const byte Taken = 8;
    private const int Block = 256;
    private readonly int origin;
    private readonly byte[] states;

    /// <summary>Every offset that some shape covers, commonest first.</summary>
    private readonly int[] offsets;

    /// <summary>For each block of shapes and each offset, the shapes that cover it, as bits.</summary>
    private readonly Vector256<ulong>[] covering;
    private readonly ulong[] inStock;
    private readonly int[] obstacles;
    private ulong randomState = 0x2545F4914F6CDD1D;

    public Board(int height, int width, List<Shape> shapes)
    {
        (Height, Width, Uncovered, Sides) = (height, width, height * width, [-width - 1, 1, width + 1, -1]);
        var (before, after) = (-shapes.Min(shape => shape.Cells[0]), shapes.Max(shape => shape.Cells[^1]));
        origin = before + after + (2 * Stride);
        states = new byte[(2 * origin) + (height * Stride)];
        (AnchorAt, ShapeAt) = (new int[states.Length], new Shape[states.Length]);
        Array.Fill(states, (byte)(Taken + 4));
        var uses = new int[before + after + 1];
        shapes.ForEach(shape => Array.ForEach(shape.Cells, offset => uses[before + offset]++));
        shapes.ForEach(Trace);
        for (var i = 0; i < height * width; i++)
        {
            Mark(Cell(i / width, i % width), -1);
        }

        Shapes = [.. shapes.OrderByDescending(shape => shape.Halo.Length)];
        var used = Enumerable.Range(-before, uses.Length).Where(offset => uses[before + offset] > 0);
        offsets = [.. used.OrderByDescending(offset => uses[before + offset])];
        var ranks = offsets.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var blocks = (Shapes.Length + Block - 1) / Block;
        (inStock, obstacles) = (new ulong[blocks * 4], new int[offsets.Length]);
        covering = new Vector256<ulong>[blocks * offsets.Length];
        var words = MemoryMarshal.Cast<Vector256<ulong>, ulong>(covering.AsSpan());
        foreach (var (index, shape) in Shapes.Index())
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
    public int Stride => Width + 1;
    public int Uncovered { get; private set; }
    public long Steps { get; set; }

    /// <summary>Steps to the neighbours, clockwise from north.</summary>
    public int[] Sides { get; }

    /// <summary>Longest outline first: awkward pieces are best laid while there is room.</summary>
    public Shape[] Shapes { get; }

    /// <summary>The anchor of the piece that covers each cell, or 0, and the shape at each anchor.</summary>
    public int[] AnchorAt { get; }
    public Shape[] ShapeAt { get; }

    /// <summary>By the state of a halo cell: a touch is good, a near miss is bad, and walling in is worst.</summary>
    private static ReadOnlySpan<int> Appeal => [0, -4, -8, -100, 0, 0, 0, 0, 8, 8, 8, 8, 8];

    public int Cell(int row, int column) => origin + (row * Stride) + column;

    public bool IsFree(int cell) => states[cell] < Taken;

    public bool InStock(int shape) => ((inStock[shape >> 6] >> shape) & 1) != 0;

    public void Lift(int anchor) => Change(anchor, ShapeAt[anchor], -1);

    /// <summary>The next edge round a free region: clockwise if the turn is 1, and back if it is -1.</summary>
    public int Follow(int edge, int turn)
    {
        var ahead = (edge >> 2) + Sides[(edge + turn) & 3];
        var corner = ahead + Sides[edge & 3];
        return !IsFree(ahead) ? (edge & ~3) + ((edge + turn) & 3)
            : !IsFree(corner) ? (4 * ahead) + (edge & 3)
            : (4 * corner) + ((edge - turn) & 3);
    }

    /// <summary>The anchors of the pieces that touch a free cell.</summary>
    public HashSet<int> Front()
    {
        var front = new HashSet<int>();
        for (var cell = 0; states.AsSpan(++cell).IndexOfAnyInRange(Taken, (byte)(Taken + 3)) is >= 0 and var gap; )
        {
            front.Add(AnchorAt[cell += gap]);
        }

        Steps += (states.Length / 64) + (80 * front.Count);
        front.Remove(0);
        return front;
    }

    /// <summary>The snuggest of the first shapes in stock that fit at an anchor. It tests 256 at a time.</summary>
    public Shape? BestFit(int anchor, int most, int noise)
    {
        // A connected shape cannot reach a taken cell without covering one that has a free neighbour.
        var count = 0;
        for (var i = 0; i < offsets.Length; i++)
        {
            obstacles[count] = i;
            count += (states[anchor + offsets[i]] & (Taken + 4)) == Taken ? 1 : 0;
        }

        var (best, bestScore) = (default(Shape), int.MinValue);
        Steps += offsets.Length + 20;
        for (var block = 0; block * Block < Shapes.Length && most > 0; block++)
        {
            var (left, tried) = (Vector256.Create(inStock, block * 4), 0);
            while (tried < count && left != Vector256<ulong>.Zero)
            {
                left = Vector256.AndNot(left, covering[(block * offsets.Length) + obstacles[tried++]]);
            }

            Steps += tried + 6;
            for (var word = 0; word < 4 && left != Vector256<ulong>.Zero; word++)
            {
                for (var bits = left[word]; bits != 0 && most > 0; bits &= bits - 1, most--)
                {
                    var shape = Shapes[(block * Block) + (word * 64) + BitOperations.TrailingZeroCount(bits)];
                    var score = Random(noise);
                    foreach (var offset in shape.Halo)
                    {
                        score += Appeal[states[anchor + offset]];
                    }

                    Steps += shape.Halo.Length + 10;
                    (best, bestScore) = score > bestScore ? (shape, score) : (best, bestScore);
                }
            }
        }

        return best;
    }

    /// <summary>From 0 to bound - 1, by a linear congruential generator.</summary>
    public int Random(int bound)
    {
        randomState = (randomState * 6364136223846793005) + 1442695040888963407;
        return (int)(((randomState >> 32) * (uint)bound) >> 32);
    }

    public void Write(TextWriter output)
    {
        var names = new string[states.Length];
        for (var i = 0; i < Height * Width; i++)
        {
            var anchor = AnchorAt[Cell(i / Width, i % Width)];
            output.Write(
                anchor == 0 ? "0" : names[anchor] ??= ShapeAt[anchor].Pieces[--ShapeAt[anchor].Used].ToString()
            );
            output.Write((i + 1) % Width == 0 ? '\n' : ' ');
        }
    }

    /// <summary>While the whole board is still wall, cuts a hole of this shape and walks round it.</summary>
    private void Trace(Shape shape)
    {
        Array.ForEach(shape.Cells, offset => states[origin + offset] = 0);
        var (outline, first) = (new List<int>((2 * shape.Cells.Length) + 2), 4 * (origin + shape.Cells[0]));
        for (var edge = first; edge != first || outline.Count == 0; edge = Follow(edge, 1))
        {
            outline.Add(edge - (4 * origin));
        }

        Array.ForEach(shape.Cells, offset => states[origin + offset] = Taken + 4);
        (shape.Outline, shape.Halo) = ([.. outline], [.. outline.Select(edge => (edge >> 2) + Sides[edge & 3])]);
    }

    /// <summary>Lays (1) or lifts (-1) a shape.</summary>
    public void Change(int anchor, Shape shape, int sign)
    {
        foreach (var offset in shape.Cells)
        {
            Mark(anchor + offset, sign);
            AnchorAt[anchor + offset] = sign > 0 ? anchor : 0;
        }

        (ShapeAt[anchor], shape.Used) = (shape, shape.Used + sign);
        var (word, bit) = (shape.Index / 64, 1UL << shape.Index);
        inStock[word] = shape.Used < shape.Pieces.Count ? inStock[word] | bit : inStock[word] & ~bit;
        (Uncovered, Steps) = (Uncovered - (sign * shape.Cells.Length), Steps + (4 * shape.Cells.Length));
    }

    private void Mark(int cell, int sign)
    {
        states[cell] += (byte)(Taken * sign);
        states[cell - 1] += (byte)sign;
        states[cell + 1] += (byte)sign;
        states[cell - Stride] += (byte)sign;
        states[cell + Stride] += (byte)sign;
    }
}

/// <summary>
/// Grows a tiling by matching outlines. A path is the sides of 32 edges in a row, two bits each, the first lowest.
/// A match begins at the second edge of a path: the first only tells whether it could have begun earlier.
/// </summary>
file sealed class Grower(Board board, int meanSize)
{
    /// <summary>Smaller pieces fit in too many false ways. They pack well, but not as they were cut.</summary>
    private readonly bool restoring = meanSize >= 28;
    private readonly int smallest = board.Shapes.Min(shape => shape.Cells.Length);

    /// <summary>Anchors and shapes, by the length of the match.</summary>
    private readonly Stack<(int, int)>[] offers = Array.ConvertAll(new int[32], _ => new Stack<(int, int)>());
    private readonly int[] seen = new int[board.AnchorAt.Length];
    private readonly List<int> flood = [];
    private List<int> laid = [];

    /// <summary>A hash table of every path round the shapes in stock, by the edges of its shortest match.</summary>
    private (ulong Path, int Shape, int Edge)[] entries = [];
    private int[] starts = [];
    private int shortest;
    private int stamp;

    public void Run(long budget)
    {
        // Small pieces are quicker to pack than to match, so it leaves steps to pack the rest of them.
        var (area, fresh, reserve) = (board.Uncovered, 0, meanSize < 13 ? 14L * meanSize : 0);
        bool CanGoOn() => board.Uncovered > 0 && board.Steps + (reserve * board.Uncovered) < budget;
        for (var (round, least, last) = (1, area / 3, int.MaxValue); round <= last && CanGoOn(); round++)
        {
            // Once only a third is left, fifty rounds without a gain end it.
            (least, last) = board.Uncovered < least ? (board.Uncovered, round + 50) : (least, last);
            if (restoring && (fresh > laid.Count / 8 || round % 16 == 0))
            {
                fresh = 0;
                KeepCore();
                Slide();
            }

            // A false piece leaves a gap beside it, so it stays in the front until chance takes it back.
            board.Front().Where(_ => board.Random(100) < 25).ToList().ForEach(board.Lift);
            if (round == 1 || least < area / 3)
            {
                IndexStock();
            }

            var front = board.Front();
            Array.ForEach(offers, stack => stack.Clear());
            if (board.Uncovered == area)
            {
                // The first piece has most room in the middle, but a huge one may fit only in the corner.
                var start = round % 2 == 1 ? board.Cell(board.Height / 2, board.Width / 2) : board.Cell(0, 0);
                offers[31].Push((start, board.Random(board.Shapes.Length)));
            }

            front.ToList().ForEach(anchor => OfferRound(anchor, back: 0));
            for (var (left, length) = (30 + (4 * front.Count), 31); left > 0 && length >= shortest - 1 && CanGoOn(); )
            {
                if (!offers[length].TryPop(out var offer))
                {
                    length--;
                }
                else if (offer is var (anchor, shape) && board.InStock(shape) && TryLay(anchor, board.Shapes[shape]))
                {
                    OfferRound(anchor, back: shortest + 5);
                    (left, length, fresh) = (left - (restoring ? 2 : 1), 31, fresh + 1);
                }
            }
        }
    }

    private int Bucket(ulong path) =>
        (int)Math.BigMul((path & Mask(shortest)) * 0x9E3779B97F4A7C15, (ulong)starts.Length - 1, out _);

    /// <summary>The bits of a path that a match of this length covers.</summary>
    private static ulong Mask(int length) => ((1UL << (2 * length)) - 1) << 2;

    private void IndexStock()
    {
        var stock = Array.FindAll(board.Shapes, shape => board.InStock(shape.Index));
        var edges = stock.Sum(shape => shape.Outline.Length);

        // An edge tells about a bit and a half, so shorter matches are mostly chance. Small pieces have no others.
        shortest = Math.Clamp(((2 * BitOperations.Log2((uint)edges)) + Math.Min(meanSize * 2 / 3, 12) - 13) / 3, 3, 12);
        (starts, entries) = (new int[(edges / 3) + 2], entries.Length < edges ? new (ulong, int, int)[edges] : entries);
        board.Steps += (25L * edges) + (2 * board.Shapes.Length);
        ForEachPath((path, _, _) => starts[Bucket(path)]++);
        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        ForEachPath((path, shape, edge) => entries[--starts[Bucket(path)]] = (path, shape, edge));

        void ForEachPath(Action<ulong, int, int> visit)
        {
            foreach (var shape in stock)
            {
                var (outline, path) = (shape.Outline, 0UL);
                for (var i = 0; i < outline.Length + 31; i++)
                {
                    path = (path >> 2) | ((ulong)outline[i % outline.Length] << 62);
                    if (i >= 31)
                    {
                        visit(path, shape.Index, outline[(i - 30) % outline.Length]);
                    }
                }
            }
        }
    }

    /// <summary>Offers the matches that touch a piece, and begin at most so many edges before it.</summary>
    private void OfferRound(int anchor, int back)
    {
        var (halo, outline) = (board.ShapeAt[anchor].Halo, board.ShapeAt[anchor].Outline);
        Span<int> shore = stackalloc int[32];
        for (var (last, run) = (0, 0); last < halo.Length; last++, board.Steps += 2)
        {
            // Seen from the free cells, the edges face the other way and come in the other order.
            var edge = (4 * (anchor + halo[last])) + ((outline[last] + 2) & 3);
            run = board.IsFree(edge >> 2) ? run + 1 : 0;
            if (run == 0 || (last + 1 < halo.Length && board.Follow(edge, -1) >> 2 == anchor + halo[last + 1]))
            {
                continue;
            }

            for (var i = 0; i <= back; i++)
            {
                edge = board.Follow(edge, -1);
            }

            for (var (i, path) = (-31, 0UL); i < back + run; i++, edge = board.Follow(edge, 1), board.Steps += 5)
            {
                (shore[i & 31], path) = (edge, (path >> 2) | ((ulong)edge << 62));
                if (i >= 0)
                {
                    Offer(path, shore[(i + 2) & 31], fewest: Math.Max(shortest, back + 1 - i));
                }
            }

            run = 0;
        }
    }

    private void Offer(ulong path, int first, int fewest)
    {
        // Any two pieces of the border match along it, so an edge counts only if the path turns within five more.
        var turns = ((path >> 2) ^ (path >> 4)) & 0x1555_5555_5555_5555;
        turns |= (turns >> 2) | (turns >> 4) | (turns >> 6) | (turns >> 8);
        var (bucket, required) = (Bucket(path), Mask(fewest));
        board.Steps += 60 + (4 * (starts[bucket + 1] - starts[bucket]));
        foreach (var (other, shape, edge) in entries.AsSpan(starts[bucket]..starts[bucket + 1]))
        {
            var difference = path ^ other;
            if ((difference & required) == 0 && ((difference & 3) != 0 || difference == 0) && board.InStock(shape))
            {
                var length = BitOperations.TrailingZeroCount((difference >> 2) | (1UL << 62)) / 2;
                length = BitOperations.PopCount(turns & (Mask(length) >> 2)) - board.Random(2);
                offers[Math.Max(0, length)].Push(((first - edge) >> 2, shape));
                board.Steps += 12;
            }
        }
    }

    /// <summary>Lays a shape if it fits and walls in no region that is too small for any piece.</summary>
    private bool TryLay(int anchor, Shape shape)
    {
        (var before, board.Steps) = (stamp, board.Steps + 90);
        if (!Array.TrueForAll(shape.Cells, offset => board.IsFree(anchor + offset)))
        {
            return false;
        }

        board.Change(anchor, shape, 1);
        if (Array.Exists(shape.Halo, offset => IsCramped(anchor + offset, before)))
        {
            board.Lift(anchor);
            return false;
        }

        laid.Add(anchor);
        return true;
    }

    /// <param name="before">Cells with later stamps lie in regions that have proved large enough.</param>
    private bool IsCramped(int start, int before)
    {
        flood.Clear();
        flood.Add(start);
        (var roomy, seen[start]) = (!board.IsFree(start) || seen[start] > before, ++stamp);
        for (var i = 0; i < flood.Count && !(roomy |= flood.Count >= smallest); i++, board.Steps += 12)
        {
            foreach (var side in board.Sides)
            {
                if (flood[i] + side is var cell && board.IsFree(cell) && seen[cell] != stamp)
                {
                    (roomy, seen[cell]) = (roomy || seen[cell] > before, stamp);
                    flood.Add(cell);
                }
            }
        }

        return !roomy;
    }

    /// <summary>
    /// A false piece attracts its own true neighbours, but a crack parts them from the rest. So keep only the largest
    /// group of enclosed pieces that interlock, with the pieces round it.
    /// </summary>
    private void KeepCore()
    {
        var (front, anchorAt, best, mark) = (board.Front(), board.AnchorAt, new List<int>(), ++stamp);
        foreach (var seed in laid.Where(seed => anchorAt[seed] == seed && seen[seed] != mark))
        {
            List<int> group = [seed];
            seen[seed] = front.Contains(seed) ? 0 : mark;
            for (var next = 0; next < group.Count; next++)
            {
                var (anchor, shape) = (group[next], board.ShapeAt[group[next]]);
                var edges = front.Contains(anchor) ? 0 : shape.Halo.Length;
                board.Steps += 40 + (3 * edges);
                for (var i = 1; i < edges; i++)
                {
                    var other = anchorAt[anchor + shape.Halo[i]];
                    var turn = ((shape.Outline[i] ^ shape.Outline[i - 1]) & 3) != 0;
                    if (other > 0 && seen[other] != mark && turn && other == anchorAt[anchor + shape.Halo[i - 1]])
                    {
                        seen[other] = mark;
                        group.Add(other);
                    }
                }
            }

            best = group.Count > Math.Max(1, best.Count) ? group : best;
        }

        laid.Except(best).Where(anchor => anchorAt[anchor] == anchor).ToList().ForEach(board.Lift);
        laid = best;
    }

    /// <summary>Moves the tiling towards its true place. Pieces that no longer fit go back into stock.</summary>
    private void Slide()
    {
        var (rows, columns) = (new int[board.Height + 2], new int[board.Width + 2]);
        for (var row = 0; row < board.Height; row++, board.Steps += board.Width)
        {
            for (var (column, cell) = (1, board.Cell(row, 0)); column <= board.Width; column++, cell++)
            {
                var taken = board.IsFree(cell) ? 0 : 1;
                (rows[row + 1], columns[column]) = (rows[row + 1] + taken, columns[column] + taken);
            }
        }

        var (down, right) = (Shift(rows), Shift(columns));
        if (down != 0 || right != 0)
        {
            var pieces = laid.ConvertAll(anchor => (anchor - board.Cell(0, 0), board.ShapeAt[anchor]));
            laid.ForEach(board.Lift);
            laid.Clear();
            foreach (var (place, shape) in pieces)
            {
                var (row, column) = ((place / board.Stride) + down, (place % board.Stride) + right);
                _ = (uint)row < board.Height && (uint)column < board.Width && TryLay(board.Cell(row, column), shape);
            }
        }
    }

    /// <summary>A cliff in the counts of covered cells is the true border. With none, keep off the walls.</summary>
    private static int Shift(int[] lines)
    {
        var cliff = Enumerable.Range(1, lines.Length - 1).MaxBy(i => Math.Abs(lines[i] - lines[i - 1]));
        var (low, high) = (Math.Min(lines[cliff], lines[cliff - 1]), Math.Max(lines[cliff], lines[cliff - 1]));
        var (first, last) = (Array.FindIndex(lines, n => n > 0), Array.FindLastIndex(lines, n => n > 0));
        var (wall, after) = (lines[cliff] == high ? 1 : lines.Length - 1, lines.Length - 1 - last);
        return high - low > Math.Max(20, lines.Max() / 4) && high > 4 * low ? wall - cliff
            : Math.Min(first, after) is >= 0 and < 8 ? (after - first) / 2
            : 0;
    }
}

/// <param name="pieceSide">The side of a square as large as the mean piece.</param>
file sealed class Packer(Board board, int pieceSide, long budget)
{
    /// <summary>A shape gains urgency while it is left out, until it displaces pieces that are easier to lay.</summary>
    private readonly int[] urgency = new int[board.Shapes.Length];

    /// <summary>What was laid (1) and lifted (-1) since the board was last at its fullest.</summary>
    private readonly Stack<(int Anchor, Shape Shape, int Sign)> changes = [];
    private long worth;

    public void Run()
    {
        Pack(0, 0, board.Height - 1, board.Width - 1, noise: 0);
        changes.Clear();
        for (var record = board.Uncovered; board.Steps < budget && board.Uncovered > 0; board.Steps += 10)
        {
            var (row, column) = (board.Random(board.Height), board.Random(board.Width));
            if (board.IsFree(board.Cell(row, column)))
            {
                Repack(row, column);
            }

            if (board.Uncovered <= record)
            {
                record = board.Uncovered;
                changes.Clear();
            }
        }

        UndoTo(0);
    }

    private void Repack(int row, int column)
    {
        var shape = board.Random(urgency.Length);
        urgency[shape] += board.InStock(shape) ? 1 : 0;
        var (mark, before, radius) = (changes.Count, worth, 1 + board.Random(pieceSide + 2));
        for (var (i, side) = (0, (2 * radius) + 1); i < side * side; i++, board.Steps += 4)
        {
            var (r, c) = (row - radius + (i / side), column - radius + (i % side));
            if ((uint)r < board.Height && (uint)c < board.Width && board.AnchorAt[board.Cell(r, c)] is > 0 and var at)
            {
                changes.Push(Apply(at, board.ShapeAt[at], -1));
            }
        }

        var reach = radius + (2 * pieceSide);
        var (bottom, right) = (Math.Min(row + reach, board.Height - 1), Math.Min(column + reach, board.Width - 1));
        Pack(Math.Max(row - reach, 0), Math.Max(column - reach, 0), bottom, right, noise: 40);
        UndoTo(worth < before ? mark : changes.Count);
    }

    /// <summary>Lays what it can with anchors in a rectangle. Only huge pieces can use up three budgets.</summary>
    private void Pack(int top, int left, int bottom, int right, int noise)
    {
        for (var diagonal = top + left; diagonal <= bottom + right && board.Steps < 3 * budget; diagonal++)
        {
            var most = board.Steps < budget ? 8 * pieceSide * pieceSide : 16;
            for (var row = Math.Max(top, diagonal - right); row <= Math.Min(bottom, diagonal - left); row++)
            {
                var cell = board.Cell(row, diagonal - row);
                board.Steps += 2;
                var sheltered = board.IsFree(cell) && !(board.IsFree(cell - 1) && board.IsFree(cell - board.Stride));
                if (sheltered && board.BestFit(cell, most, noise) is { } shape)
                {
                    changes.Push(Apply(cell, shape, 1));
                }
            }
        }
    }

    private void UndoTo(int count)
    {
        while (changes.Count > count && changes.Pop() is var (anchor, shape, sign))
        {
            Apply(anchor, shape, -sign);
        }
    }

    private (int, Shape, int) Apply(int anchor, Shape shape, int sign)
    {
        board.Change(anchor, shape, sign);
        worth += sign * ((16 * shape.Cells.Length) + (8 * shape.Halo.Length) + urgency[shape.Index]);
        return (anchor, shape, sign);
    }
}
