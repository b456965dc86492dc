// Expected: WA 70
// The right method in 32-bit integers. A long day yields almost 5 * 10^9 kilobytes.
// Needs a large input: a period yields at most 10^6, so the sum wraps only after 2,147 periods.
namespace ReferenceSolutions.Coffee.Wrong;

internal static class Int32Overflow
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

    private static int MostCode(int[] code, int cups, int duration, int boost)
    {
        var n = code.Length;
        var sum = new int[n + 1];
        for (var i = 1; i <= n; i++)
        {
            sum[i] = sum[i - 1] + code[i - 1];
        }

        // The first cup has only plain work before it. One more cup, in period n + 1, closes the day.
        int[] best = [0, .. sum];
        var next = new int[n + 2];
        var window = new int[n + 2];
        for (var cup = 2; cup <= cups + 1; cup++)
        {
            var (head, tail) = (0, 0);
            var wornOff = int.MinValue;

            // Each later cup needs a period of its own.
            for (var i = cup; i <= n - cups + cup; i++)
            {
                // From here on best[p] holds the part of the near formula that depends on p alone.
                best[i - 1] -= boost * sum[i - 1];
                while (head < tail && best[window[tail - 1]] <= best[i - 1])
                {
                    tail--;
                }

                window[tail++] = i - 1;

                var far = i - duration - 2;
                if (far >= cup - 1)
                {
                    wornOff = Math.Max(wornOff, best[far] + ((boost - 1) * sum[far + duration]));
                    if (window[head] == far)
                    {
                        head++;
                    }
                }

                next[i] = Math.Max(best[window[head]] + (boost * sum[i - 1]), wornOff + sum[i - 1]);
            }

            (best, next) = (next, best);
        }

        return best[n + 1];
    }
}
