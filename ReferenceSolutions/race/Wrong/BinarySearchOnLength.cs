// Expected: WA 0
// Searches for the length by halving, although a race may exist when none is one city shorter.
namespace ReferenceSolutions.Race.Wrong;

internal static class BinarySearchOnLength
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
        var (possible, impossible) = (1, cities + 1);
        while (impossible - possible > 1)
        {
            var length = (possible + impossible) / 2;
            var exists = Enumerable
                .Range(0, cities - length + 1)
                .Any(start => PresentsNeeded(roads, fuel, start, start + length - 1) <= presents);
            (possible, impossible) = exists ? (length, impossible) : (possible, length);
        }

        output.Write($"{possible}\n");
    }

    /// <summary>
    /// Gives presents as late as the first stage allows, and what the second still lacks to the finish.
    /// </summary>
    private static long PresentsNeeded(long[] roads, long[] fuel, int start, int finish)
    {
        long tank = 0,
            given = 0,
            lackingBack = 0;
        for (var city = start; city < finish; city++)
        {
            var present = Math.Max(0, roads[city] - fuel[city] - tank);
            tank += fuel[city] + present - roads[city];
            given += present;
            lackingBack = Math.Max(0, lackingBack - present) + roads[city] - fuel[city + 1];
        }

        return given + Math.Max(0, lackingBack);
    }
}
