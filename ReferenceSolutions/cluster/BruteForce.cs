// Expected: RTE 0.00
// Tries every cell for every person, and drops a branch once its walking alone costs more than the best cluster.
// That is O(N^(2K)), so it refuses any case that it could not finish at once.
namespace ReferenceSolutions.Cluster;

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

        for (var cases = Next(); cases > 0; cases--)
        {
            var (side, count) = (Next(), Next());
            if (side > 6 || count > 6)
            {
                throw new NotSupportedException("Too large for a full search.");
            }

            var start = Enumerable.Range(0, side * side).Select(_ => Next()).ToList();
            var homes = Enumerable.Range(1, count).Select(number => start.IndexOf(number)).ToArray();
            var places = new Search(side, homes, [.. homes.Select(_ => Next())]).Run();
            foreach (
                var row in Enumerable.Range(0, side * side).Select(cell => Array.IndexOf(places, cell) + 1).Chunk(side)
            )
            {
                output.Write(string.Join(' ', row) + "\n");
            }
        }
    }

    private sealed class Search(int side, int[] homes, int[] powers)
    {
        private readonly int[] places = new int[homes.Length];

        /// <summary>Each person's cells, nearest first, so that cheap clusters turn up early.</summary>
        private readonly int[][] choices =
        [
            .. homes.Select(home =>
                Enumerable.Range(0, side * side).OrderBy(cell => Distance(side, home, cell)).ToArray()
            ),
        ];
        private int[] best = [];
        private double bestCost = double.MaxValue;

        public int[] Run()
        {
            Place(0, 0);
            return best;
        }

        private static int Distance(int side, int a, int b) =>
            Math.Abs((a / side) - (b / side)) + Math.Abs((a % side) - (b % side));

        private void Place(int person, double walking)
        {
            if (walking >= bestCost)
            {
                return;
            }

            if (person < homes.Length)
            {
                foreach (var cell in choices[person])
                {
                    if (Array.IndexOf(places, cell, 0, person) < 0)
                    {
                        places[person] = cell;
                        Place(person + 1, walking + (1000.0 * Distance(side, homes[person], cell) / powers[person]));
                    }
                }
            }
            else if (Reach(0, 1) == (1 << homes.Length) - 1 && walking + Friction() < bestCost)
            {
                (best, bestCost) = ([.. places], walking + Friction());
            }
        }

        private bool Touch(int a, int b) =>
            a != b
            && Math.Abs((places[a] / side) - (places[b] / side)) <= 1
            && Math.Abs((places[a] % side) - (places[b] % side)) <= 1;

        /// <summary>Adds to a set of people, as bits, all who are connected to one of them.</summary>
        private int Reach(int person, int reached)
        {
            for (var other = 0; other < homes.Length; other++)
            {
                if ((reached & (1 << other)) == 0 && Touch(person, other))
                {
                    reached = Reach(other, reached | (1 << other));
                }
            }

            return reached;
        }

        private double Friction()
        {
            var people = Enumerable.Range(0, homes.Length);
            return 10 * people.Sum(a => people.Where(b => Touch(a, b)).Average(b => Math.Abs(powers[a] - powers[b])));
        }
    }
}
