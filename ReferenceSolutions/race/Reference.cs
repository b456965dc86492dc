// Expected: AC 100
// Driving right from l to j changes the tank by right[j] - right[l]; driving left from r to j, by left[r] - left[j].
// Give presents as late as the first stage allows, and all the rest to r. Then [l, r] is a race exactly when
//   1. the first stage needs at most k presents, and
//   2. left[r] + k reaches the bar: the largest left[j] + (presents in l..j) over l <= j < r.
// Rule 1 holds up to some city, the reach. Rule 2 is not monotone in r, but "some city from r to the reach would clear
// the bar of [l, r]" is, and the last such r clears the bar itself (the editorial proves it). Both searches jump along
// a sparse table. O(n log n) time and memory.
namespace ReferenceSolutions.Race;

internal static class Reference
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(tokens, long.Parse);
        var (cities, presents) = ((int)numbers[0], numbers[1]);
        var roads = numbers[2..^cities];
        var fuel = numbers[^cities..];
        var table = new StretchTable(roads, fuel);
        var longest = 1;
        for (var start = 0; start + longest < cities; start++)
        {
            longest = Math.Max(longest, FarthestFinish(table, start, presents) - start + 1);
        }

        output.Write($"{longest}\n");
    }

    private static int FarthestFinish(StretchTable table, int start, long presents)
    {
        var reach = Extend(table, start, table.LastCity, (driven, _) =>
            table.Right[start] - driven.LowestRight <= presents
        );
        return Extend(table, start, reach, (driven, finish) =>
            table.HighestLeft(finish, reach) + presents >= table.Right[start] + driven.Bar
        );
    }

    /// <summary>The last city up to a limit that a monotone rule allows.</summary>
    private static int Extend(StretchTable table, int start, int limit, Func<Stretch, int, bool> allows)
    {
        var (driven, finish) = (Stretch.Before(table.Right[start]), start);
        for (var level = int.Log2(limit - start); level >= 0; level--)
        {
            var next = finish + (1 << level);
            if (next <= limit && driven.Then(table[level, finish]) is var longer && allows(longer, next))
            {
                (driven, finish) = (longer, next);
            }
        }

        return finish;
    }

    /// <summary>Consecutive roads, where road j joins cities j and j + 1.</summary>
    /// <param name="LowestRight">The least right[j + 1].</param>
    /// <param name="HighestLeft">The largest left[j].</param>
    /// <param name="Bar">The largest left[j] - right[i + 1] with i no later than j.</param>
    private readonly record struct Stretch(long LowestRight, long HighestLeft, long Bar)
    {
        private const long None = long.MinValue / 2;

        /// <summary>No road yet: only the level of the tank at the start.</summary>
        public static Stretch Before(long right) => new(right, None, None);

        public Stretch Then(Stretch next) =>
            new(
                Math.Min(LowestRight, next.LowestRight),
                Math.Max(HighestLeft, next.HighestLeft),
                Math.Max(Math.Max(Bar, next.Bar), next.HighestLeft - LowestRight)
            );
    }

    private sealed class StretchTable
    {
        private readonly long[] left;
        private readonly Stretch[][] levels;

        public StretchTable(long[] roads, long[] fuel)
        {
            (Right, left) = (new long[fuel.Length], new long[fuel.Length]);
            levels = new Stretch[int.Log2(roads.Length) + 1][];
            levels[0] = new Stretch[roads.Length];
            for (var road = 0; road < roads.Length; road++)
            {
                Right[road + 1] = Right[road] + fuel[road] - roads[road];
                left[road + 1] = left[road] + fuel[road + 1] - roads[road];
                levels[0][road] = new Stretch(Right[road + 1], left[road], left[road] - Right[road + 1]);
            }

            for (var level = 1; level < levels.Length; level++)
            {
                var (halves, half) = (levels[level - 1], 1 << (level - 1));
                levels[level] = new Stretch[halves.Length - half];
                for (var road = 0; road < levels[level].Length; road++)
                {
                    levels[level][road] = halves[road].Then(halves[road + half]);
                }
            }
        }

        public long[] Right { get; }

        public int LastCity => left.Length - 1;

        /// <summary>The 2^level roads that begin at a city.</summary>
        public Stretch this[int level, int city] => levels[level][city];

        /// <summary>The largest left[j] over the cities from one to another, both included.</summary>
        public long HighestLeft(int from, int to)
        {
            if (from == to)
            {
                return left[to];
            }

            var level = int.Log2(to - from);
            return Math.Max(
                left[to],
                Math.Max(this[level, from].HighestLeft, this[level, to - (1 << level)].HighestLeft)
            );
        }
    }
}
