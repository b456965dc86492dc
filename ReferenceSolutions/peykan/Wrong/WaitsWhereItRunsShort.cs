// Expected: WA 0
// Waits in the city where the fuel falls short, although an earlier city may give more for the same wait.
namespace ReferenceSolutions.Peykan.Wrong;

internal static class WaitsWhereItRunsShort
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

        var (hours, fuel, supply) = (0L, 0, 0);
        for (var road = 0; road < lengths.Length; road++)
        {
            supply = supplies[road];
            fuel += supplies[road] - lengths[road];
            hours += lengths[road];
            if (fuel < 0)
            {
                var refills = (-fuel + supply - 1) / supply;
                fuel += refills * supply;
                hours += (long)refills * refillTime;
            }
        }

        output.Write($"{hours}\n");
    }
}
