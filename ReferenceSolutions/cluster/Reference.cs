// Expected: AC 100.00
// Anneals the cluster with three moves: two people swap; one walks to an empty cell; one walks away while a spare
// person takes over the cell that held the cluster together. A crowded grid starts from a greedy cluster. A sparse one
// is first solved at half the scale, where the shape of the tree changes far more easily.
// The steps are counted, and the only inexact operations are those that every machine rounds alike.
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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

        var crowds = new Crowd[Next()];
        for (var i = 0; i < crowds.Length; i++)
        {
            var (side, homes) = (Next(), new int[Next() + 1]);
            for (var cell = 0; cell < side * side; cell++)
            {
                homes[Next()] = Cells.At((cell / side) + 1, (cell % side) + 1);
            }

            var powers = homes[1..].Select(_ => Next()).ToList();
            crowds[i] = new Crowd(side, [.. powers.Select((power, j) => new Person(j + 1, homes[j + 1], power))]);
        }

        // The cases share one budget, so every full file takes about the same time.
        var stepsPerNeed = 320_000 * crowds.Length / crowds.Sum(crowd => crowd.Need);
        foreach (var crowd in crowds)
        {
            var steps = (int)Math.Min(stepsPerNeed * crowd.Need, 1000 * crowd.Count * crowd.Side);
            var grid = Annealing.Arrange(crowd, steps);
            for (var row = 1; row <= crowd.Side; row++)
            {
                output.Write(string.Join(' ', grid[Cells.At(row, 1)..Cells.At(row, crowd.Side + 1)]) + "\n");
            }
        }
    }
}

/// <summary>A cell is row * 64 + column, both from 1, which leaves an empty frame round the grid.</summary>
file static class Cells
{
    public const int Stride = 64;
    public const int Count = Stride * Stride;
    private static readonly byte[] Bits = [.. Enumerable.Range(-Count, 2 * Count).Select(BitOfStep)];

    /// <summary>Steps to the neighbours, clockwise from north. A ring is a set of them, as bits.</summary>
    public static ReadOnlySpan<int> Around => [-64, -63, 1, 65, 64, 63, -1, -65];

    public static int At(int row, int column) => (row * Stride) + column;

    public static int Row(int cell) => cell >> 6;

    public static int Column(int cell) => cell & 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Gap(int a, int b) => ((a - b) ^ ((a - b) >> 31)) - ((a - b) >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Distance(int a, int b) => Gap(Row(a), Row(b)) + Gap(Column(a), Column(b));

    /// <summary>The bit of one cell in the ring of another, or 0 if they do not touch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(int centre, int cell) => Bits[cell - centre + Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(int centre, int ring) => centre + Around[BitOperations.TrailingZeroCount(ring) & 7];

    private static byte BitOfStep(int step) => (byte)(Around.Contains(step) ? 1 << Around.IndexOf(step) : 0);

    /// <summary>Tells the rings of its neighbours that a cell has filled or emptied.</summary>
    public static void Toggle(byte[] rings, int cell)
    {
        for (var i = 0; i < 8; i++)
        {
            rings[cell - Around[i]] ^= (byte)(1 << i);
        }
    }
}

file readonly record struct Person(int Name, int Home, int Power)
{
    /// <summary>The cost of one step.</summary>
    public int Price { get; init; } = 1000 * Cluster.Unit / Power;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Walk(int cell) => Price * Cells.Distance(Home, cell);
}

file sealed class Crowd
{
    /// <summary>A search for the best person looks at this many, who are consecutive in <see cref="People"/>.</summary>
    public const int Window = 96;

    public Crowd(int side, List<Person> people)
    {
        (Side, Count, Spacing) = (side, people.Count, side / Math.Sqrt(people.Count));

        // The order snakes along strips, so wide that the homes of a window fill about a square.
        var strips = (int)(0.5 + Math.Sqrt((double)Count / Window));
        int Rank(int strip, int column) => (strip * 2 * Cells.Stride) + (strip % 2 == 0 ? column : -column);
        People = [default, .. people.OrderBy(p => Rank((Cells.Row(p.Home) - 1) * strips / side, Cells.Column(p.Home)))];
    }

    public int Side { get; }
    public int Count { get; }

    /// <summary>The usual distance between homes.</summary>
    public double Spacing { get; }

    /// <summary>They count from 1, so that 0 can stand for an empty cell.</summary>
    public Person[] People { get; }

    /// <summary>Its share of the steps. More steps gain most where many people live far apart.</summary>
    public double Need => Count * (Spacing - 0.5) * Math.Min(Spacing, 3.5) / Math.Max(Spacing, 4.5);
}

/// <summary>Ways to make a first cluster.</summary>
file static class Start
{
    /// <summary>Like Prim's algorithm: whoever can touch the cluster most cheaply joins it next.</summary>
    public static Cluster Greedily(Crowd crowd)
    {
        var (cluster, people) = (new Cluster(crowd), crowd.People);
        var (waiting, middle) = (Enumerable.Range(1, crowd.Count).ToArray(), (crowd.Side + 1) / 2);
        var next = waiting.MinBy(person => Cells.Distance(people[person].Home, Cells.At(middle, middle))) - 1;
        var targets = Array.ConvertAll(people, person => person.Home);
        var prices = Array.ConvertAll(people, _ => int.MaxValue);
        for (var left = crowd.Count - 1; left >= 0; left--)
        {
            var cell = targets[waiting[next]];
            cluster.Add(waiting[next], cell);
            waiting[next] = waiting[left];
            var (row, column, cheapest) = (Cells.Row(cell), Cells.Column(cell), int.MaxValue);
            for (var i = 0; i < left; i++)
            {
                var (person, home) = (waiting[i], people[waiting[i]].Home);
                var target = cell + Cells.At(Math.Sign(Cells.Row(home) - row), Math.Sign(Cells.Column(home) - column));
                if (people[person].Walk(target) is var price && price < prices[person])
                {
                    (prices[person], targets[person]) = (price, target);
                }

                (cheapest, next) = prices[person] < cheapest ? (prices[person], i) : (cheapest, next);
            }
        }

        return cluster;
    }

    /// <summary>The same case at half the scale. Weakest first, each person pairs with the cheapest to fetch.</summary>
    public static Crowd Halve(Crowd crowd)
    {
        var (side, count, pairs) = ((crowd.Side + 1) / 2, (crowd.Count / 2) + 1, new List<Person>());
        var single = crowd.People.Skip(1).OrderBy(person => person.Power).ToList();
        var free = Enumerable.Range(0, side * side).Select(i => Cells.At((i / side) + 1, (i % side) + 1)).ToList();
        while (pairs.Count < count)
        {
            var weak = TakeLeast(single, person => person.Power);
            var other = single.Count >= count - pairs.Count ? TakeLeast(single, p => p.Walk(weak.Home)) : default;
            var home = TakeLeast(free, cell => weak.Walk(Doubled(cell)) + other.Walk(Doubled(cell)));
            pairs.Add(weak with { Home = home, Price = (weak.Price + other.Price) / 2 });
        }

        return new Crowd(side, pairs);
    }

    /// <summary>Doubles a cluster of pairs: each cell and each edge of a spanning tree gives one cell.</summary>
    public static Cluster Enlarge(int[] sketch, Crowd crowd)
    {
        List<int> reached = [Array.FindIndex(sketch, name => name > 0)];
        List<int> cells = [Doubled(reached[0])];
        sketch[reached[0]] = 0;
        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var step in Cells.Around)
            {
                if (sketch[reached[i] + step] > 0)
                {
                    sketch[reached[i] + step] = 0;
                    reached.Add(reached[i] + step);
                    cells.AddRange(Doubled(reached[i]) + step, Doubled(reached[i] + step));
                }
            }
        }

        cells = cells[..crowd.Count];
        var cluster = new Cluster(crowd);
        foreach (var person in Enumerable.Range(1, crowd.Count).OrderBy(person => crowd.People[person].Power))
        {
            cluster.Add(person, TakeLeast(cells, crowd.People[person].Walk));
        }

        return cluster;
    }

    private static int Doubled(int cell) => (2 * cell) - Cells.At(1, 1);

    private static T TakeLeast<T>(List<T> items, Func<T, int> key)
    {
        var least = items.MinBy(key)!;
        items.Remove(least);
        return least;
    }
}

/// <summary>
/// The regions of empty cells, joined by sides. A cell holds the cluster together exactly when one region touches it
/// in two separate arcs. Regions merge at once but split only in <see cref="Rebuild"/>, which errs on the safe side.
/// </summary>
file sealed class Regions(int[] grid, int side)
{
    private const int Outside = 0;
    private const int None = -1;
    private readonly int[] regionAt = new int[Cells.Count];
    private readonly List<int> parents = [Outside];

    public void Rebuild()
    {
        parents.RemoveRange(1, parents.Count - 1);
        for (var row = 1; row <= side + 1; row++)
        {
            for (var (cell, region) = (Cells.At(row, 1), Outside); cell <= Cells.At(row, side + 1); cell++)
            {
                region = grid[cell] != 0 ? None : regionAt[cell] = OrNew(Join(region, cell - Cells.Stride));
            }
        }
    }

    /// <summary>Records that a cell has emptied.</summary>
    public void Open(int cell) =>
        regionAt[cell] = OrNew(Join(Join(Join(Join(None, cell - 1), cell + 1), cell - 64), cell + 64));

    /// <summary>Whether the cluster stays connected without a cell that has this ring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanSpare(int cell, int ring)
    {
        // An empty side starts an arc when the corner or the side before it is occupied.
        var arcs = ~ring & ((ring << 1) | (ring >> 7) | (ring << 2) | (ring >> 6)) & 0b0101_0101;
        return (arcs & (arcs - 1)) == 0 || AllDiffer(cell, arcs);
    }

    private bool AllDiffer(int cell, int arcs)
    {
        var (first, second, third) = (Find(regionAt[Cells.First(cell, arcs)]), None, None);
        while ((arcs &= arcs - 1) != 0)
        {
            var region = Find(regionAt[Cells.First(cell, arcs)]);
            if (region == first || region == second || region == third)
            {
                return false;
            }

            (second, third) = (region, second);
        }

        return true;
    }

    /// <summary>Merges a region, or none, with that of a cell if the cell is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Join(int region, int cell)
    {
        if (grid[cell] != 0 || regionAt[cell] == region)
        {
            return region;
        }

        var other = Find(regionAt[cell]);
        region = region == None ? other : Find(region);
        return parents[Math.Max(region, other)] = Math.Min(region, other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OrNew(int region)
    {
        if (region == None)
        {
            parents.Add(region = parents.Count);
        }

        return region;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int region)
    {
        for (region = parents[region]; parents[region] != region; )
        {
            region = parents[region] = parents[parents[region]];
        }

        return region;
    }
}

/// <summary>The part of the cost that comes from neighbours. It prices a change without making it.</summary>
file sealed class Friction
{
    private readonly byte[] rings = new byte[Cells.Count];
    private readonly byte[] powers = new byte[Cells.Count];
    private readonly byte[] differences = new byte[Cells.Count];

    /// <summary>The price of one unit of difference to a person with so many neighbours: 10 * Unit / n.</summary>
    private static ReadOnlySpan<int> Shares => [0, 8400, 4200, 2800, 2100, 1680, 1400, 1200, 1050, 0];

    public int At(int cell) => differences[cell] * Shares[Count(cell)];

    /// <summary>Adds a person (1) or removes one (-1).</summary>
    public void Change(int cell, int power, int sign)
    {
        var sum = 0;
        for (int ring = rings[cell]; ring != 0; ring &= ring - 1)
        {
            var neighbour = Cells.First(cell, ring);
            var difference = Cells.Gap(powers[neighbour], power);
            differences[neighbour] += (byte)(sign * difference);
            sum += difference;
        }

        (powers[cell], differences[cell]) = ((byte)power, (byte)sum);
        Cells.Toggle(rings, cell);
    }

    public void Move(int from, int to)
    {
        Change(from, powers[from], -1);
        Change(to, powers[from], 1);
    }

    public int PriceMove(int from, int to)
    {
        var ring = rings[to] & ~Cells.Bit(to, from);
        var (rise, sum) = PriceNeighbours(to, ring, from, powers[from], 1);
        rise += (sum * Shares[BitOperations.PopCount((uint)ring)]) - At(from);
        return rise + PriceNeighbours(from, rings[from], to, powers[from], -1).Rise;
    }

    /// <summary>The half of the price of a swap that arises round one of its cells.</summary>
    public int PriceSwap(int cell, int other)
    {
        var (rise, share) = (0, Shares[Count(cell)]);
        for (var ring = rings[cell] & ~Cells.Bit(cell, other); ring != 0; ring &= ring - 1)
        {
            var neighbour = Cells.First(cell, ring);
            var change = Cells.Gap(powers[neighbour], powers[other]) - Cells.Gap(powers[neighbour], powers[cell]);
            rise += change * (share + Shares[Count(neighbour)]);
        }

        return rise;
    }

    private int Count(int cell) => BitOperations.PopCount(rings[cell]);

    /// <summary>What a ring pays for a person's coming (1) or going (-1), and the sum of their differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Rise, int Sum) PriceNeighbours(int cell, int ring, int otherEnd, int power, int sign)
    {
        var (rise, sum) = (0, 0);
        for (; ring != 0; ring &= ring - 1)
        {
            var neighbour = Cells.First(cell, ring);
            var (difference, count) = (Cells.Gap(powers[neighbour], power), Count(neighbour));
            var (before, after) = (differences[neighbour], differences[neighbour] + (sign * difference));

            // Nothing changes for one who touches both ends of the move. A mask is quicker here than a branch.
            var mask = (Cells.Bit(otherEnd, neighbour) - 1) >> 31;
            rise += ((after * Shares[count + sign]) - (before * Shares[count])) & mask;
            sum += difference;
        }

        return (rise, sum);
    }
}

/// <summary>
/// Finds the best person of a window for a cell, eight at a time. It ignores friction. A key holds a rough cost in
/// its high bits and a person in its low ones, so the least key names the cheapest person.
/// </summary>
file sealed class Finder(int count)
{
    private const int PersonBits = 11;
    private const int Nobody = 1 << 30;
    private readonly int[] prices = new int[count + 9];
    private readonly int[] homes = new int[count + 9];
    private readonly int[] places = new int[count + 9];

    /// <summary>The cost that each person saves by leaving. The second array has only spare people.</summary>
    private readonly int[] keys = [.. Enumerable.Repeat(Nobody, count + 9)];
    private readonly int[] spareKeys = [.. Enumerable.Repeat(Nobody, count + 9)];

    public void Note(int person, in Person who, int cell, bool spare)
    {
        (prices[person], homes[person], places[person]) = (who.Price / Cluster.Unit << PersonBits, who.Home, cell);
        keys[person] = person - (prices[person] * Cells.Distance(who.Home, cell));
        spareKeys[person] = spare ? keys[person] : Nobody;
    }

    /// <summary>Who would best take a person's cell, or 0: anyone in a swap, and otherwise a spare person.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int person, bool swap)
    {
        var candidates = swap ? keys : spareKeys;
        (var own, candidates[person]) = (candidates[person], Nobody);
        var (cell, home) = (Vector256.Create(places[person]), Vector256.Create(homes[person]));
        var first = Math.Max(1, Math.Min(person - (Crowd.Window / 2), count + 1 - Crowd.Window));
        var (price, least) = (Vector256.Create(prices[person]), Vector256.Create(Nobody));
        for (var (i, end) = (first, Math.Min(count + 1, first + Crowd.Window)); i < end; i += 8)
        {
            var key = Eight(candidates, i) + (Eight(prices, i) * Distances(Eight(homes, i), cell));
            least = Vector256.Min(least, swap ? key + (price * Distances(Eight(places, i), home)) : key);
        }

        candidates[person] = own;
        var four = Vector128.Min(least.GetLower(), least.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Math.Min(two[0], two[1]) & ((1 << PersonBits) - 1);
    }

    private static Vector256<int> Eight(int[] values, int first) => Vector256.LoadUnsafe(ref values[first]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Distances(Vector256<int> a, Vector256<int> b) =>
        Vector256.Abs((a >> 6) - (b >> 6)) + Vector256.Abs((a & Vector256.Create(63)) - (b & Vector256.Create(63)));
}

/// <summary>Who stands where, and the moves that keep it one cluster.</summary>
file sealed class Cluster
{
    /// <summary>Costs are kept times 840, which every count of neighbours divides.</summary>
    public const int Unit = 840;

    private readonly Person[] people;
    private readonly int[] walks;
    private readonly int[] grid = new int[Cells.Count];
    private readonly byte[] rings = new byte[Cells.Count];
    private readonly Regions regions;
    private readonly Finder finder;
    private Friction? friction;

    public Cluster(Crowd crowd)
    {
        (Crowd, people, Places, walks) = (crowd, crowd.People, new int[crowd.Count + 1], new int[crowd.Count + 1]);
        (regions, finder) = (new Regions(grid, crowd.Side), new Finder(crowd.Count));
    }

    public Crowd Crowd { get; }
    public int[] Places { get; }

    public int[] Names() => Array.ConvertAll(grid, person => people[person].Name);

    public void Add(int person, int cell)
    {
        Cells.Toggle(rings, cell);
        Put(person, cell);
    }

    /// <summary>Works out afresh whom the cluster can spare.</summary>
    public void Refresh(bool countFriction)
    {
        var fresh = countFriction && friction is null ? friction = new Friction() : null;
        regions.Rebuild();
        for (var person = 1; person < people.Length; person++)
        {
            fresh?.Change(Places[person], people[person].Power, 1);
            Put(person, Places[person]);
        }
    }

    public int BestSwap(int person) => Places[finder.Find(person, swap: true)];

    /// <summary>Sends a person to a cell, if the cost rises by no more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Try(int person, int to, int allowance)
    {
        var (from, other) = (Places[person], grid[to]);

        // New neighbours seldom gain more than this, so a move that walks much farther is not priced in full.
        var hope = friction is null ? 0 : (15 * Unit) + (friction.At(from) * 5 / 4);
        allowance -= Detour(person, to) + Detour(other, from);
        if (allowance + hope < 0 | rings[to] == 0 | other == person)
        {
            return;
        }

        if (other == 0)
        {
            TryWalk(person, to, allowance, hope);
        }
        else if (friction is null || friction.PriceSwap(from, to) + friction.PriceSwap(to, from) <= allowance)
        {
            friction?.Change(from, people[person].Power, -1);
            friction?.Move(to, from);
            friction?.Change(to, people[person].Power, 1);
            Put(person, to);
            Put(other, from);
        }
    }

    private void TryWalk(int person, int to, int allowance, int hope)
    {
        var from = Places[person];
        if (CanEmpty(from, to))
        {
            if (friction is null || friction.PriceMove(from, to) <= allowance)
            {
                friction?.Move(from, to);
                Walk(person, to, from);
            }

            return;
        }

        var standIn = finder.Find(person, swap: false);
        var emptied = Places[standIn];
        if (standIn == 0 || (allowance -= Detour(standIn, from)) + hope < 0 || !CanEmpty(emptied, to))
        {
            return;
        }

        if (friction is not null)
        {
            allowance -= friction.PriceMove(from, to);
            friction.Move(from, to);
            if (friction.PriceMove(emptied, from) > allowance)
            {
                friction.Move(to, from);
                return;
            }

            friction.Move(emptied, from);
        }

        Walk(person, to, emptied);
        Put(standIn, from);
    }

    private void Walk(int person, int to, int emptied)
    {
        (grid[emptied], grid[to]) = (0, person);
        Cells.Toggle(rings, emptied);
        regions.Open(emptied);
        Add(person, to);
    }

    private void Put(int person, int cell)
    {
        (grid[cell], Places[person], walks[person]) = (person, cell, people[person].Walk(cell));
        finder.Note(person, people[person], cell, regions.CanSpare(cell, rings[cell]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Detour(int person, int cell) => people[person].Walk(cell) - walks[person];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanEmpty(int cell, int filled) => regions.CanSpare(cell, rings[cell] | Cells.Bit(cell, filled));
}

file sealed class Annealing(Cluster cluster)
{
    /// <summary>Above this temperature friction matters little, and the moves are quicker without it.</summary>
    private const int Cool = 45;

    private readonly Crowd crowd = cluster.Crowd;
    private ulong randomState = 0x2545F4914F6CDD1D;

    /// <summary>Returns the grid of names.</summary>
    public static int[] Arrange(Crowd crowd, int steps)
    {
        // Either start takes O(K^2) time, which comes out of the case's share.
        steps -= Math.Min(steps / 2, crowd.Count * crowd.Count / 32);
        if (crowd.Count < 10 || crowd.Spacing < 2.9)
        {
            var heat = 50 + (150 * Math.Max(0, crowd.Spacing - 2));
            return new Annealing(Start.Greedily(crowd)).Run(steps, heat, 4);
        }

        var (pairs, first) = (Start.Halve(crowd), (int)(steps * 0.3));
        var sketch = new Annealing(Start.Greedily(pairs)).Run(first, 260 * (pairs.Spacing - 1), 50);
        return new Annealing(Start.Enlarge(sketch, crowd)).Run(steps - first, 80 * (crowd.Spacing - 1), 4);
    }

    private int[] Run(int steps, double hottest, int coldest)
    {
        // A refresh reads the whole grid, so a few people make more sweeps for each.
        var sweeps = 6 * (1 + (crowd.Side * crowd.Side / (32 * crowd.Count)));
        for (var done = 0; done < steps; done += crowd.Side * crowd.Side / 16)
        {
            var left = 1 - ((double)done / steps);
            var temperature = coldest + ((hottest - coldest) * left * (left + 0.1) / 1.1);
            var cool = temperature < Cool;
            cluster.Refresh(countFriction: cool);
            for (var i = 1; i <= sweeps; i++, done += crowd.Count * (cool ? 5 : 4) / 4)
            {
                Sweep((int)(temperature * Cluster.Unit), swap: !cool && i % 6 == 0, homewards: cool && i % 2 == 0);
            }
        }

        return cluster.Names();
    }

    /// <summary>Everyone tries the same kind of move, which lets the processor predict more branches.</summary>
    private void Sweep(int temperature, bool swap, bool homewards)
    {
        var (people, side, reach) = (crowd.People, (uint)crowd.Side, (int)crowd.Spacing / 2);
        for (var person = 1; person < people.Length; person++)
        {
            var to =
                swap ? cluster.BestSwap(person)
                : homewards ? Near(people[person].Home, 1 + Random(reach + (people[person].Power / 8)))
                : cluster.Places[person] + Cells.Around[Random(8)];
            if ((uint)(Cells.Row(to) - 1) < side && (uint)(Cells.Column(to) - 1) < side)
            {
                cluster.Try(person, to, Allowance(swap ? temperature / 2 : temperature));
            }
        }
    }

    /// <summary>How much worse a move may be: the temperature times about -ln of a uniform number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Allowance(long temperature)
    {
        // The bits of a float are nearly its logarithm to base 2, times 2^23. And 177 / 256 is ln 2.
        var logarithm = BitConverter.SingleToInt32Bits(1 << 20) - BitConverter.SingleToInt32Bits(1 + Random(1 << 20));
        return (int)((temperature * 177 * logarithm) >> 31);
    }

    private int Near(int cell, int by) => cell + Cells.At(Random((2 * by) + 1) - by, Random((2 * by) + 1) - by);

    /// <summary>From 0 to bound - 1, by a linear congruential generator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Random(int bound)
    {
        randomState = (randomState * 6364136223846793005) + 1442695040888963407;
        return (int)(((randomState >> 32) * (uint)bound) >> 32);
    }
}
