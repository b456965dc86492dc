// Expected: WA 0
// Keeps the tank and the count of presents in 32 bits.
namespace ReferenceSolutions.Race.Wrong;

internal static class Int32Overflow
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(tokens, int.Parse);
        var (cities, presents) = (numbers[0], numbers[1]);
        var roads = numbers[2..^cities];
        var fuel = numbers[^cities..];
        var longest = 1;
        for (var start = 0; start < cities; start++)
        {
            for (var finish = start + longest; finish < cities; finish++)
            {
                if (PresentsNeeded(roads, fuel, start, finish) <= presents)
                {
                    longest = finish - start + 1;
                }
            }
        }

        output.Write($"{longest}\n");
    }

    /// <summary>
    /// Gives presents as late as the first stage allows, and what the second still lacks to the finish.
    /// </summary>
    private static int PresentsNeeded(int[] roads, int[] fuel, int start, int finish)
    {
        int tank = 0,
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
