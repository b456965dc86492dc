// Expected: WA 0
// Keeps the distance driven and the sum of the pumps in 32 bits. Both reach 10^15.
namespace ReferenceSolutions.Linijopolis.Wrong;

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
        var (buses, stations) = (numbers[0], numbers[1]);
        var tanks = numbers[2..(2 + buses)];
        var blocks = numbers[(2 + buses)..^stations];
        var pumps = numbers[^stations..];
        var distance = new int[stations];
        var spare = new int[stations];
        for (var station = 1; station < stations; station++)
        {
            distance[station] = distance[station - 1] + Math.Abs(blocks[station] - blocks[station - 1]);
            spare[station] = spare[station - 1] + pumps[station - 1];
        }

        var sent = tanks.OrderDescending().TakeWhile(tank => TrySend(tank, distance, spare)).Count();
        output.Write($"{sent}\n");
    }

    private static bool TrySend(int tank, int[] distance, int[] spare)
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
