// Expected: AC 100.00
// Grows a cluster greedily from the weighted centre, then anneals it with three moves: two people swap; one walks to
// an empty cell; one walks away while a spare person takes over the cell that held the cluster together.
// Each move is priced, and tested for connectivity, in O(1). The steps are counted and all arithmetic is exact.
using System.Numerics;

namespace ReferenceSolutions.Cluster;

internal static class Reference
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

        for (var cases = Next(); cases > 0; cases--)
        {
            var (side, people) = (Next(), Next());
            var homes = new int[people + 1];
            for (var i = 0; i < side * side; i++)
            {
                homes[Next()] = Cells.At((i / side) + 1, (i % side) + 1);
            }

            var cluster = new Cluster(side, homes, [0, .. Enumerable.Range(1, people).Select(_ => Next())]);
            cluster.GrowGreedily();
            var grid = new Annealing(cluster).Run();
            for (var row = 1; row <= side; row++)
            {
                output.Write(string.Join(' ', grid[Cells.At(row, 1)..Cells.At(row, side + 1)]) + "\n");
            }
        }
    }
}

/// <summary>A cell is row * 64 + column, both from 1, which leaves an empty frame round the grid.</summary>
file static class Cells
{
    public const int Stride = 64;
    public const int Count = Stride * Stride;

    /// <summary>
    /// Steps to the neighbours, clockwise from north. A set of neighbours is a byte with bits in this order.
    /// </summary>
    public static ReadOnlySpan<int> Around => [-64, -63, 1, 65, 64, 63, -1, -65];

    private static ReadOnlySpan<byte> Bits => [128, 1, 2, 64, 0, 4, 32, 16, 8];

    public static int At(int row, int column) => (row * Stride) + column;

    public static int Row(int cell) => cell >> 6;

    public static int Column(int cell) => cell & 63;

    public static int Gap(int a, int b) => ((a - b) ^ ((a - b) >> 31)) - ((a - b) >> 31);

    public static int Distance(int a, int b) => Gap(Row(a), Row(b)) + Gap(Column(a), Column(b));

    /// <summary>The bit of one cell among the neighbours of another, or 0 if they do not touch.</summary>
    public static int Bit(int centre, int cell)
    {
        var (row, column) = (Row(cell) - Row(centre) + 1, Column(cell) - Column(centre) + 1);
        return (uint)row > 2 || (uint)column > 2 ? 0 : Bits[(row * 3) + column];
    }
}

/// <summary>Who stands where, and the cost of it. People count from 1, and 0 is an empty cell.</summary>
file sealed class Cluster(int side, int[] homes, int[] powers)
{
    /// <summary>Costs are kept times 840, which every count of neighbours divides.</summary>
    public const int Unit = 840;

    private readonly int[] stepPrices = [.. powers.Select(power => 1000 * Unit / Math.Max(power, 1))];
    private readonly int[] powerAt = new int[Cells.Count];
    private readonly int[] differences = new int[Cells.Count];

    public int Side => side;

    public int People => homes.Length - 1;

    public int[] Homes => homes;

    public int[] Grid { get; } = new int[Cells.Count];

    public int[] Places { get; } = new int[homes.Length];

    /// <summary>The occupied neighbours of every cell, empty or not.</summary>
    public byte[] Rings { get; } = new byte[Cells.Count];

    public long Cost { get; private set; }

    /// <summary>The price of one unit of difference to a person with so many neighbours: 10 * Unit / n.</summary>
    private static ReadOnlySpan<int> Shares => [0, 8400, 4200, 2800, 2100, 1680, 1400, 1200, 1050];

    /// <summary>How the cost of walking changes if a person ends in this cell.</summary>
    public int Detour(int person, int cell) =>
        stepPrices[person] * (Cells.Distance(homes[person], cell) - Cells.Distance(homes[person], Places[person]));

    /// <summary>Like Prim's algorithm: whoever can touch the cluster most cheaply joins it next. O(K^2).</summary>
    public void GrowGreedily()
    {
        var waiting = Enumerable.Range(1, People).ToArray();
        int Median(Func<int, int> axis) =>
            Enumerable
                .Range(1, side)
                .MinBy(line => waiting.Sum(person => (long)stepPrices[person] * Cells.Gap(axis(homes[person]), line)));

        var centre = Cells.At(Median(Cells.Row), Median(Cells.Column));
        var next = waiting.MinBy(person => Cells.Distance(homes[person], centre)) - 1;
        int[] targets = [.. homes];
        int[] prices = [.. homes.Select(_ => int.MaxValue)];
        for (var left = People - 1; left >= 0; left--)
        {
            var cell = targets[waiting[next]];
            Add(waiting[next], cell);
            waiting[next] = waiting[left];
            var (row, column, cheapest) = (Cells.Row(cell), Cells.Column(cell), int.MaxValue);
            for (var i = 0; i < left; i++)
            {
                var (person, home) = (waiting[i], homes[waiting[i]]);
                var target = Cells.At(
                    Math.Clamp(Cells.Row(home), row - 1, row + 1),
                    Math.Clamp(Cells.Column(home), column - 1, column + 1)
                );
                if (Walk(person, target) < prices[person])
                {
                    (prices[person], targets[person]) = (Walk(person, target), target);
                }

                if (prices[person] < cheapest)
                {
                    (cheapest, next) = (prices[person], i);
                }
            }
        }
    }

    public void Add(int person, int cell)
    {
        (Grid[cell], powerAt[cell], Places[person]) = (person, powers[person], cell);
        differences[cell] = Notify(cell, 1);
        Cost += Walk(person, cell) + (differences[cell] * Share(cell));
    }

    public void Remove(int cell)
    {
        Notify(cell, -1);
        Cost -= Walk(Grid[cell], cell) + (differences[cell] * Share(cell));
        Grid[cell] = 0;
    }

    /// <summary>
    /// Puts a person in the place of another. It is cheaper than a removal and an addition, as no count of neighbours
    /// changes.
    /// </summary>
    public void Replace(int person, int cell)
    {
        var (change, sum) = (0, 0);
        for (int ring = Rings[cell]; ring != 0; ring &= ring - 1)
        {
            var neighbour = cell + Cells.Around[BitOperations.TrailingZeroCount(ring)];
            var difference = Cells.Gap(powerAt[neighbour], powers[person]);
            var rise = difference - Cells.Gap(powerAt[neighbour], powerAt[cell]);
            differences[neighbour] += rise;
            change += rise * Share(neighbour);
            sum += difference;
        }

        Cost += change + ((sum - differences[cell]) * Share(cell)) + Walk(person, cell) - Walk(Grid[cell], cell);
        (Grid[cell], powerAt[cell], differences[cell], Places[person]) = (person, powers[person], sum, cell);
    }

    private int Walk(int person, int cell) => stepPrices[person] * Cells.Distance(homes[person], cell);

    private int Share(int cell) => Shares[BitOperations.PopCount(Rings[cell])];

    /// <summary>
    /// Tells the neighbours that a cell has filled (1) or emptied (-1), and returns the sum of its differences from
    /// them.
    /// </summary>
    private int Notify(int cell, int sign)
    {
        var (change, sum) = (0, 0);
        for (int ring = Rings[cell]; ring != 0; ring &= ring - 1)
        {
            var neighbour = cell + Cells.Around[BitOperations.TrailingZeroCount(ring)];
            var (difference, count) = (
                Cells.Gap(powerAt[neighbour], powerAt[cell]),
                BitOperations.PopCount(Rings[neighbour])
            );
            change -= differences[neighbour] * Shares[count];
            differences[neighbour] += sign * difference;
            change += differences[neighbour] * Shares[count + sign];
            sum += difference;
        }

        for (var i = 0; i < 8; i++)
        {
            Rings[cell - Cells.Around[i]] ^= (byte)(1 << i);
        }

        Cost += change;
        return sum;
    }
}

/// <summary>
/// The regions of empty cells, joined by sides. A cell holds the cluster together exactly when one region touches it
/// in two separate arcs. Regions merge at once but split only in <see cref="Rebuild"/>, which errs on the safe side.
/// </summary>
file sealed class Regions(int[] grid, int side, int mostOpenings)
{
    private const int Outside = 0;

    private readonly int[] regionAt = new int[Cells.Count];
    private readonly int[] parents = new int[1 + (side * side) + mostOpenings];
    private int count;

    public void Rebuild()
    {
        (count, parents[Outside]) = (1, Outside);
        for (var row = 1; row <= side; row++)
        {
            for (var cell = Cells.At(row, 1); cell <= Cells.At(row, side); cell++)
            {
                if (grid[cell] != 0)
                {
                    continue;
                }

                var (west, north) = (cell - 1, cell - Cells.Stride);
                regionAt[cell] =
                    grid[west] == 0 ? regionAt[west]
                    : grid[north] == 0 ? regionAt[north]
                    : Create();
                if (grid[north] == 0 && regionAt[north] != regionAt[cell])
                {
                    Merge(cell, north);
                }

                if (row == side || Cells.Column(cell) == side)
                {
                    Merge(cell, Cells.At(0, 0));
                }
            }
        }
    }

    /// <summary>Records that a cell has emptied.</summary>
    public void Open(int cell)
    {
        regionAt[cell] = Create();
        for (var i = 0; i < 8; i += 2)
        {
            if (grid[cell + Cells.Around[i]] == 0)
            {
                Merge(cell, cell + Cells.Around[i]);
            }
        }
    }

    /// <summary>Whether the cluster stays connected without a cell that has these neighbours.</summary>
    public bool CanSpare(int cell, int ring)
    {
        // An empty side starts an arc when the corner or the side before it is occupied.
        var arcs = ~ring & ((ring << 1) | (ring >> 7) | (ring << 2) | (ring >> 6)) & 0b0101_0101;
        if ((arcs & (arcs - 1)) == 0)
        {
            return true;
        }

        for (var (first, second, third) = (-1, -1, -1); arcs != 0; arcs &= arcs - 1)
        {
            var region = Find(cell + Cells.Around[BitOperations.TrailingZeroCount(arcs)]);
            if (region == first || region == second || region == third)
            {
                return false;
            }

            (first, second, third) = (region, first, second);
        }

        return true;
    }

    private int Create()
    {
        parents[count] = count;
        return count++;
    }

    private void Merge(int cell, int other) => parents[Find(cell)] = Find(other);

    private int Find(int cell)
    {
        var region = regionAt[cell];
        while (parents[region] != region)
        {
            region = parents[region] = parents[parents[region]];
        }

        return region;
    }
}

file sealed class Annealing
{
    private const int Rounds = 100;
    private const int StepsPerPerson = 130;
    private const int LastTemperature = 6 * Cluster.Unit;

    /// <summary>
    /// A move seldom gains more than this from new neighbours, so one that walks much farther is not priced in full.
    /// </summary>
    private const int Hope = 100 * Cluster.Unit;

    private readonly Cluster cluster;
    private readonly Regions regions;
    private readonly int stepsPerRound;

    /// <summary>
    /// The people who could leave when the round began, listed so that those close in the list are close on the grid.
    /// </summary>
    private readonly List<int> spares = [];
    private readonly int[] nearestSpare;
    private ulong randomState = 0x2545F4914F6CDD1D;

    public Annealing(Cluster cluster)
    {
        this.cluster = cluster;

        // On a wide grid even a few people have far to go.
        stepsPerRound = StepsPerPerson * (cluster.People + (4 * cluster.Side)) / Rounds;
        regions = new Regions(cluster.Grid, cluster.Side, stepsPerRound);
        nearestSpare = new int[cluster.People + 1];
    }

    /// <summary>Returns the cheapest grid that ended a round.</summary>
    public int[] Run()
    {
        // The usual distance between homes, in tenths of a cell. Sparse people need longer moves and more heat.
        var spacing = (int)Math.Sqrt(100 * cluster.Side * cluster.Side / cluster.People);
        var heat = 10L * (spacing - 7) * Cluster.Unit;
        var (best, bestCost) = (cluster.Grid.ToArray(), cluster.Cost);
        for (var left = Rounds - 1; left >= 0; left--)
        {
            regions.Rebuild();
            ListSpares();
            var temperature = LastTemperature + (heat * left * left / (Rounds * Rounds));
            for (var step = 0; step < stepsPerRound; step++)
            {
                Step(spacing / 10, Allowance(temperature));
            }

            if (cluster.Cost < bestCost)
            {
                cluster.Grid.CopyTo(best, 0);
                bestCost = cluster.Cost;
            }
        }

        return best;
    }

    private void ListSpares()
    {
        const int Strip = 10;
        spares.Clear();
        for (var top = 1; top <= cluster.Side; top += Strip)
        {
            for (var column = 1; column <= cluster.Side; column++)
            {
                for (
                    var cell = Cells.At(top, column);
                    cell <= Cells.At(Math.Min(cluster.Side, top + Strip - 1), column);
                    cell += Cells.Stride
                )
                {
                    if (cluster.Grid[cell] is > 0 and var person)
                    {
                        nearestSpare[person] = spares.Count;
                        if (regions.CanSpare(cell, cluster.Rings[cell]))
                        {
                            spares.Add(person);
                        }
                    }
                }
            }
        }
    }

    private void Step(int reach, long allowance)
    {
        var person = 1 + Random(cluster.People);
        var (from, home) = (cluster.Places[person], cluster.Homes[person]);
        var to = Random(5) switch
        {
            0 => Near(home, 1 + Random(reach)),
            1 => Cells.At(Between(Cells.Row(from), Cells.Row(home)), Between(Cells.Column(from), Cells.Column(home))),
            2 => Near(from, 2 * reach),
            _ => Near(from, 1),
        };
        if (to == from || cluster.Rings[to] == 0)
        {
            return;
        }

        var (limit, slack) = (cluster.Cost + allowance, allowance + Hope - cluster.Detour(person, to));
        if (cluster.Grid[to] is > 0 and var other)
        {
            if (cluster.Detour(other, from) <= slack)
            {
                TrySwap(person, from, other, to, limit);
            }
        }
        else if (slack >= 0 && (CanEmpty(from, to) ? person : FindStandIn(person, to, slack)) is > 0 and var leaver)
        {
            TryWalk(person, to, leaver, limit);
        }
    }

    private bool CanEmpty(int cell, int filled) =>
        regions.CanSpare(cell, cluster.Rings[cell] | Cells.Bit(cell, filled));

    /// <summary>
    /// The cheapest of a few spare people near by to take over a person's cell, or 0 if none is within the slack.
    /// </summary>
    private int FindStandIn(int person, int to, long slack)
    {
        const int Tries = 8;
        var (standIn, first) = (0, Math.Max(0, nearestSpare[person] - Random(Tries + 1)));
        for (var i = first; i < Math.Min(spares.Count, first + Tries); i++)
        {
            var detour = cluster.Detour(spares[i], cluster.Places[person]);
            if (detour < slack && CanEmpty(cluster.Places[spares[i]], to))
            {
                (standIn, slack) = (spares[i], detour);
            }
        }

        return standIn;
    }

    private void TrySwap(int person, int from, int other, int to, long limit)
    {
        cluster.Replace(person, to);
        cluster.Replace(other, from);
        if (cluster.Cost > limit)
        {
            cluster.Replace(person, from);
            cluster.Replace(other, to);
        }
    }

    /// <param name="leaver">Whose cell ends up empty: the person who walks, or a stand-in.</param>
    private void TryWalk(int person, int to, int leaver, long limit)
    {
        var (from, emptied) = (cluster.Places[person], cluster.Places[leaver]);
        cluster.Remove(emptied);
        if (leaver != person)
        {
            cluster.Replace(leaver, from);
        }

        cluster.Add(person, to);
        if (cluster.Cost <= limit)
        {
            regions.Open(emptied);
            return;
        }

        cluster.Remove(to);
        if (leaver != person)
        {
            cluster.Replace(person, from);
        }

        cluster.Add(leaver, emptied);
    }

    /// <summary>
    /// How much worse a move may be: the temperature times -log2 of a uniform number, read off its leading bits.
    /// </summary>
    private long Allowance(long temperature)
    {
        var bits = (uint)Random(1 << 30) | 1;
        var zeros = BitOperations.LeadingZeroCount(bits);
        return temperature * (((zeros - 1) * 256) - ((bits << zeros >> 23) & 255)) / 256;
    }

    private int Near(int cell, int reach) =>
        Cells.At(Shifted(Cells.Row(cell), reach), Shifted(Cells.Column(cell), reach));

    private int Shifted(int line, int reach) => Math.Clamp(line - reach + Random((2 * reach) + 1), 1, cluster.Side);

    private int Between(int a, int b) => Math.Min(a, b) + Random(Cells.Gap(a, b) + 1);

    /// <summary>From 0 to bound - 1, by a linear congruential generator.</summary>
    private int Random(int bound)
    {
        randomState = (randomState * 6364136223846793005) + 1442695040888963407;
        return (int)(((randomState >> 32) * (uint)bound) >> 32);
    }
}
