// Expected: WA 0
// Slides a window, as if every part of a possible race were possible too.
namespace ReferenceSolutions.Race.Wrong;

internal static class TwoPointers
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
        var (longest, start) = (1, 0);
        for (var finish = 1; finish < cities; finish++)
        {
            while (PresentsNeeded(roads, fuel, start, finish) > presents)
            {
                start++;
            }

            longest = Math.Max(longest, finish - start + 1);
        }

        output.Write($"{longest}\n");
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
