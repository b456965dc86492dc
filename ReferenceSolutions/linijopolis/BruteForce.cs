// Expected: TLE 20
// Subtask 1. Tries every set of buses and drives it along the route. A bus takes a bit only when it would otherwise
// stop, and books it to any pump that it has passed. O(2^M · M · N).
namespace ReferenceSolutions.Linijopolis;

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
        var (buses, stations) = ((int)numbers[0], (int)numbers[1]);
        var tanks = numbers[2..(2 + buses)];
        var blocks = numbers[(2 + buses)..^stations];
        var pumps = numbers[^stations..];
        output.Write($"{MostBuses([], 0)}\n");

        int MostBuses(long[] chosen, int next) =>
            next == buses
                ? (AllFinish([.. chosen], blocks, pumps) ? chosen.Length : 0)
                : Math.Max(MostBuses(chosen, next + 1), MostBuses([.. chosen, tanks[next]], next + 1));
    }

    private static bool AllFinish(long[] tanks, long[] blocks, long[] pumps)
    {
        long inPassedPumps = 0;
        for (var station = 0; station + 1 < blocks.Length; station++)
        {
            inPassedPumps += pumps[station];
            var leg = Math.Abs(blocks[station + 1] - blocks[station]);
            for (var bus = 0; bus < tanks.Length; bus++)
            {
                var taken = Math.Max(0, leg - tanks[bus]);
                inPassedPumps -= taken;
                tanks[bus] += taken - leg;
            }

            if (inPassedPumps < 0)
            {
                return false;
            }
        }

        return true;
    }
}
