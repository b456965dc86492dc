// Expected: MLE 70
// Binary search on the number of buses, with one pass along the route for each guess: O((M + N) log M). That is fast
// enough for every subtask, but the input is held as strings, which takes about ten times its size in memory.
// Needs a large input: it is right, and needs an input of megabytes to run out of memory.
namespace ReferenceSolutions.Linijopolis;

internal static class Subtask3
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
        Array.Sort(tanks);
        var (possible, impossible) = (0, buses + 1);
        while (impossible - possible > 1)
        {
            var guess = (possible + impossible) / 2;
            (possible, impossible) = AllFinish(tanks.AsSpan(^guess), blocks, pumps)
                ? (guess, impossible)
                : (possible, guess);
        }

        output.Write($"{possible}\n");
    }

    private static bool AllFinish(ReadOnlySpan<long> ascendingTanks, long[] blocks, long[] pumps)
    {
        var dry = 0;
        long distance = 0,
            supply = 0,
            inDryTanks = 0;
        for (var station = 1; station < blocks.Length; station++)
        {
            distance += Math.Abs(blocks[station] - blocks[station - 1]);
            supply += pumps[station - 1];
            while (dry < ascendingTanks.Length && ascendingTanks[dry] < distance)
            {
                inDryTanks += ascendingTanks[dry++];
            }

            // Leaving at the first shortage also keeps this product within 64 bits.
            if ((dry * distance) - inDryTanks > supply)
            {
                return false;
            }
        }

        return true;
    }
}
