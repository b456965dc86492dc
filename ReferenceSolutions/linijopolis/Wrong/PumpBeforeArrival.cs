// Expected: WA 0
// Counts a station's pump towards the leg that ends there, although a bus must arrive before it can take a bit.
namespace ReferenceSolutions.Linijopolis.Wrong;

internal static class PumpBeforeArrival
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
            spare[station] = spare[station - 1] + pumps[station] + (station == 1 ? pumps[0] : 0);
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
