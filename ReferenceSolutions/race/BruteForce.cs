// Expected: TLE 0
// Tries every way to hand out the presents, and for each drives both stages between every two cities. A present never
// hurts, so all are given. About C(n + k, k) · n^3 steps.
namespace ReferenceSolutions.Race;

internal static class BruteForce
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
        output.Write($"{Distribute(0, presents)}\n");

        int Distribute(int city, long remaining)
        {
            if (city == cities)
            {
                return LongestRace(roads, fuel);
            }

            var longest = 0;
            for (var given = city == cities - 1 ? remaining : 0; given <= remaining; given++)
            {
                fuel[city] += given;
                longest = Math.Max(longest, Distribute(city + 1, remaining - given));
                fuel[city] -= given;
            }

            return longest;
        }
    }

    private static int LongestRace(long[] roads, long[] fuel)
    {
        var longest = 1;
        for (var start = 0; start < fuel.Length; start++)
        {
            for (var finish = start + longest; finish < fuel.Length; finish++)
            {
                if (Arrives(roads, fuel, start, finish) && Arrives(roads, fuel, finish, start))
                {
                    longest = finish - start + 1;
                }
            }
        }

        return longest;
    }

    private static bool Arrives(long[] roads, long[] fuel, int from, int to)
    {
        var step = Math.Sign(to - from);
        long tank = 0;
        for (var city = from; city != to && tank >= 0; city += step)
        {
            tank += fuel[city] - roads[Math.Min(city, city + step)];
        }

        return tank >= 0;
    }
}
