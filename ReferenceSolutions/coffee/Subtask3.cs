// Expected: TLE 70
// best[i] is the most code written before period i, when the latest cup is drunk in period i. Try every period for
// the cup before it; prefix sums give the code written between the two. O(N^2 K).
// Needs a large input: it is right, and 200 bytes hold fewer than 100 periods.
namespace ReferenceSolutions.Coffee;

internal static class Subtask3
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
        var n = code.Length;
        var sum = new long[n + 1];
        for (var i = 1; i <= n; i++)
        {
            sum[i] = sum[i - 1] + code[i - 1];
        }

        // The first cup has only plain work before it. One more cup, in period n + 1, closes the day.
        long[] best = [0, .. sum];
        var next = new long[n + 2];
        for (var cup = 2; cup <= cups + 1; cup++)
        {
            for (var i = cup; i <= n + 1; i++)
            {
                next[i] = 0;
                for (var previous = cup - 1; previous < i; previous++)
                {
                    var lastBoosted = Math.Min(i - 1, previous + duration);
                    var between = (boost * (sum[lastBoosted] - sum[previous])) + sum[i - 1] - sum[lastBoosted];
                    next[i] = Math.Max(next[i], best[previous] + between);
                }
            }

            (best, next) = (next, best);
        }

        return best[n + 1];
    }
}
