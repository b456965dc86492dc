// Expected: TLE 70
// Goes period by period, with the cups drunk and the boost left as its state. Right, but O(NKD).
// Needs a large input: it is right, and 200 bytes hold fewer than 100 periods.
namespace ReferenceSolutions.Coffee.Wrong;

internal static class TracksBoostLeft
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
        for (var cases = Row()[0]; cases > 0; cases--)
        {
            var header = Row();
            var (cups, duration, boost) = (header[1], header[2], header[3]);
            output.Write($"{MostCode(Row(), cups, duration, boost)}\n");
        }
    }

    private static long MostCode(int[] code, int cups, int duration, int boost)
    {
        const long Never = long.MinValue / 2;
        var best = new long[cups + 1][];
        for (var drunk = 0; drunk <= cups; drunk++)
        {
            best[drunk] = new long[duration + 1];
            Array.Fill(best[drunk], Never);
        }

        best[0][0] = 0;
        foreach (var amount in code)
        {
            for (var drunk = cups; drunk >= 0; drunk--)
            {
                var row = best[drunk];
                row[0] = Math.Max(row[0] + amount, row[1] + (amount * boost));
                for (var left = 1; left < duration; left++)
                {
                    row[left] = row[left + 1] + (amount * boost);
                }

                row[duration] = drunk > 0 ? best[drunk - 1].Max() : Never;
            }
        }

        return best[cups].Max();
    }
}
