// Expected: WA 0
// Compares what the buses lack with what the pumps hold only over the whole route, so a late pump pays for an early
// leg.
namespace ReferenceSolutions.Linijopolis.Wrong;

internal static class TotalSupplyOnly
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
        var length = blocks.Zip(blocks.Skip(1), (from, to) => Math.Abs(to - from)).Sum();
        var supply = pumps[..^1].Sum();
        var sent = 0;
        foreach (var tank in tanks.OrderDescending())
        {
            supply -= Math.Max(0, length - tank);
            if (supply < 0)
            {
                break;
            }

            sent++;
        }

        output.Write($"{sent}\n");
    }
}
