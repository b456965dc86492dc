// Expected: TLE 0
// Right, but from every start it moves the finish on one city at a time, and prices each race from the one before.
// O(n^2). Needs a large input: it is right, and 200 bytes hold fewer than 50 cities.
namespace ReferenceSolutions.Race.Wrong;

internal static class ExtendsEveryStart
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
        var longest = Enumerable
            .Range(0, cities)
            .Max(start => PresentsNeeded(roads, fuel, start).Index().Last(race => race.Item <= presents).Index + 1);
        output.Write($"{longest}\n");
    }

    /// <summary>
    /// For each finish in turn. Gives presents as late as the first stage allows, and what the second still lacks to
    /// the finish.
    /// </summary>
    private static IEnumerable<long> PresentsNeeded(long[] roads, long[] fuel, int start)
    {
        long tank = 0,
            given = 0,
            lackingBack = 0;
        yield return 0;
        for (var city = start; city < roads.Length; city++)
        {
            var present = Math.Max(0, roads[city] - fuel[city] - tank);
            tank += fuel[city] + present - roads[city];
            given += present;
            lackingBack = Math.Max(0, lackingBack - present) + roads[city] - fuel[city + 1];
            yield return given + Math.Max(0, lackingBack);
        }
    }
}
