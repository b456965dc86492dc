// Expected: WA 0
// Pays for each stage separately, although one present can help both.
namespace ReferenceSolutions.Race.Wrong;

internal static class PresentsServeOneStage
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
        var longest = 1;
        for (var start = 0; start < cities; start++)
        {
            for (var finish = start + longest; finish < cities; finish++)
            {
                if (Lacking(roads, fuel, start, finish) + Lacking(roads, fuel, finish, start) <= presents)
                {
                    longest = finish - start + 1;
                }
            }
        }

        output.Write($"{longest}\n");
    }

    private static long Lacking(long[] roads, long[] fuel, int from, int to)
    {
        var step = Math.Sign(to - from);
        long tank = 0,
            lowest = 0;
        for (var city = from; city != to; city += step)
        {
            tank += fuel[city] - roads[Math.Min(city, city + step)];
            lowest = Math.Min(lowest, tank);
        }

        return -lowest;
    }
}
