// Expected: WA 0
// Pools the bits that the chosen buses start with, as if a full bus could pass its surplus to an empty one.
namespace ReferenceSolutions.Linijopolis.Wrong;

internal static class SharedTanks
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
        var givenUp = 0;
        long distance = 0,
            supply = tanks.Sum();
        for (var station = 1; station < stations; station++)
        {
            distance += Math.Abs(blocks[station] - blocks[station - 1]);
            supply += pumps[station - 1];
            while ((buses - givenUp) * distance > supply)
            {
                supply -= tanks[givenUp++];
            }
        }

        output.Write($"{buses - givenUp}\n");
    }
}
