// Expected: TLE 40
// Tries every choice of K periods, deciding them from left to right. About C(N, K) steps: enough for subtasks 1 and 2.
namespace ReferenceSolutions.Coffee;

internal static class BruteForce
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
        return From(0, cups, 0);

        long From(int period, int cupsLeft, int boostLeft)
        {
            if (period == code.Length)
            {
                return 0;
            }

            var most = cupsLeft > 0 ? From(period + 1, cupsLeft - 1, duration) : 0;
            if (cupsLeft < code.Length - period)
            {
                var written = boostLeft > 0 ? code[period] * boost : code[period];
                most = Math.Max(most, written + From(period + 1, cupsLeft, boostLeft - 1));
            }

            return most;
        }
    }
}
