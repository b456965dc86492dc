// Expected: WA 0
// Rounds up by adding one, which is one wait too many when the refills cover the shortage exactly.
namespace ReferenceSolutions.Peykan.Wrong;

internal static class RoundsUpExactRefills
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        int[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), int.Parse);
        var refillTime = Row()[1];
        var (lengths, supplies) = (Row(), Row());

        var (hours, fuel, richest) = (0L, 0, 0);
        for (var road = 0; road < lengths.Length; road++)
        {
            richest = Math.Max(richest, supplies[road]);
            fuel += supplies[road] - lengths[road];
            hours += lengths[road];
            if (fuel < 0)
            {
                var refills = (-fuel / richest) + 1;
                fuel += refills * richest;
                hours += (long)refills * refillTime;
            }
        }

        output.Write($"{hours}\n");
    }
}
