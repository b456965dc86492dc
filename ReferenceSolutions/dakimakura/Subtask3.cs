// Expected: TLE 60
// The reference's search and dynamic program, with the plainest test of a branch: for every stretch of its cities,
// the residents must fit into the hours left after the nearest of them arrive. O(N^5 log(answer)) with a small
// constant. Needs a large input: it is right, and one case of the 48 cities that 200 bytes hold is less work than the
// five of 40 that it passes.
namespace ReferenceSolutions.Dakimakura;

internal static class Subtask3
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        long[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse);
        for (var cases = Row()[0]; cases > 0; cases--)
        {
            var budget = Row()[1];
            var (people, roads) = (Row(), Row());
            output.Write($"{LeastHours(people, roads, budget)}\n");
        }
    }

    private static long LeastHours(long[] people, long[] roads, long budget)
    {
        var position = new long[people.Length];
        for (var city = 1; city < people.Length; city++)
        {
            position[city] = position[city - 1] + roads[city - 1];
        }

        // One branch in the last city, serving one resident an hour, is done by the upper bound.
        var (low, high) = (0L, position[^1] + people.Sum());
        while (low < high)
        {
            var hours = (low + high) / 2;
            (low, high) = LeastCost(people, position, hours, budget + 1) <= budget ? (low, hours) : (hours + 1, high);
        }

        return low;
    }

    private static long LeastCost(long[] people, long[] position, long hours, long tooMuch)
    {
        // cost[i] serves the first i cities.
        var cost = new long[people.Length + 1];
        for (var branch = 0; branch < people.Length; branch++)
        {
            cost[branch + 1] = tooMuch;
            for (var first = 0; first <= branch; first++)
            {
                cost[branch + 1] = Math.Min(
                    cost[branch + 1],
                    cost[first] + Productivity(people, position, first, branch, hours, tooMuch)
                );
            }
        }

        return cost[^1];
    }

    private static long Productivity(long[] people, long[] position, int first, int branch, long hours, long tooMuch)
    {
        var needed = 0L;
        for (var nearest = first; nearest <= branch; nearest++)
        {
            var hoursLeft = hours - (position[branch] - position[nearest]);
            for (var farthest = first; farthest <= nearest; farthest++)
            {
                var crowd = 0L;
                for (var city = farthest; city <= nearest; city++)
                {
                    crowd += people[city];
                }

                if (crowd > 0)
                {
                    needed = Math.Max(needed, hoursLeft > 0 ? (crowd + hoursLeft - 1) / hoursLeft : tooMuch);
                }
            }
        }

        return needed;
    }
}
