// Expected: WA 15
// Adds the cups one by one, each where it helps most, and never moves one. Right for a single cup only.
namespace ReferenceSolutions.Coffee.Wrong;

internal static class GreedyCups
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
        var isBreak = new bool[code.Length];
        var most = 0L;
        for (var cup = 0; cup < cups; cup++)
        {
            (most, var period) = Enumerable.Range(0, code.Length).Where(i => !isBreak[i]).Max(i => (TotalWith(i), i));
            isBreak[period] = true;
        }

        return most;

        long TotalWith(int extra)
        {
            var (total, boostedUntil) = (0L, -1);
            for (var i = 0; i < code.Length; i++)
            {
                if (isBreak[i] || i == extra)
                {
                    boostedUntil = i + duration;
                }
                else
                {
                    total += i <= boostedUntil ? code[i] * boost : code[i];
                }
            }

            return total;
        }
    }
}
