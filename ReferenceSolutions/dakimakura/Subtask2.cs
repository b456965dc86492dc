// Expected: WA 20
// One coin buys one branch that serves one resident an hour, and it belongs in the last city where anyone lives.
// The crowds reach it nearest first. O(N).
namespace ReferenceSolutions.Dakimakura;

internal static class Subtask2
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
            Row();
            var (people, roads) = (Row(), Row());
            output.Write($"{LeastHours(people, roads)}\n");
        }
    }

    private static long LeastHours(long[] people, long[] roads)
    {
        var (finish, arrival) = (0L, 0L);
        for (var city = Array.FindLastIndex(people, count => count > 0); city >= 0; city--)
        {
            if (people[city] > 0)
            {
                finish = Math.Max(finish, arrival) + people[city];
            }

            arrival += city > 0 ? roads[city - 1] : 0;
        }

        return finish;
    }
}
