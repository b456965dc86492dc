// Expected: TLE 40
// Sends the buses one by one, fullest first, and keeps for every station how many bits are still spare in the pumps
// before it. The first bus that overdraws a station ends the day. O(M · N).
// Needs a large input: it is right, and 200 bytes hold fewer than 100 buses and stations.
namespace ReferenceSolutions.Linijopolis;

internal static class Subtask2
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
        var (buses, stations) = ((int)numbers[0], (int)numbers[1]);
        var tanks = numbers[2..(2 + buses)];
        var blocks = numbers[(2 + buses)..^stations];
        var pumps = numbers[^stations..];
        var distance = new long[stations];
        var spare = new long[stations];
        for (var station = 1; station < stations; station++)
        {
            distance[station] = distance[station - 1] + Math.Abs(blocks[station] - blocks[station - 1]);
            spare[station] = spare[station - 1] + pumps[station - 1];
        }

        var sent = tanks.OrderDescending().TakeWhile(tank => TrySend(tank, distance, spare)).Count();
        output.Write($"{sent}\n");
    }

    private static bool TrySend(long tank, long[] distance, long[] spare)
    {
        for (var station = 1; station < spare.Length; station++)
        {
            spare[station] -= Math.Max(0, distance[station] - tank);
            if (spare[station] < 0)
            {
                return false;
            }
        }

        return true;
    }
}
