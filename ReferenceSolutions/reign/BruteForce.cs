// Expected: TLE 0
// Tries every set of castles, and for each every order of attack. O(N!) a case.
namespace ReferenceSolutions.Reign;

internal static class BruteForce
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
        var position = 1;
        for (var cases = numbers[0]; cases > 0; cases--)
        {
            var count = (int)numbers[position++];
            var garrison = numbers[position..(position + count)];
            var growth = numbers[(position + count)..(position + (2 * count))];
            position += 2 * count;
            output.Write($"{string.Join(' ', MostKnights(garrison, growth))}\n");
        }
    }

    private static long[] MostKnights(long[] garrison, long[] growth)
    {
        var most = new long[garrison.Length + 1];
        Choose([], 0);
        return most[1..];

        void Choose(int[] chosen, int next)
        {
            most[chosen.Length] = Math.Max(most[chosen.Length], Fewest(chosen, 0));
            for (var castle = next; castle < garrison.Length; castle++)
            {
                Choose([.. chosen, castle], castle + 1);
            }
        }

        long Fewest(int[] order, int daysGone)
        {
            var fewest = daysGone == order.Length ? 0 : long.MaxValue;
            for (var i = daysGone; i < order.Length; i++)
            {
                var castle = order[i];
                (order[i], order[daysGone]) = (order[daysGone], castle);
                fewest = Math.Min(fewest, garrison[castle] + (daysGone * growth[castle]) + Fewest(order, daysGone + 1));
                (order[daysGone], order[i]) = (order[i], castle);
            }

            return fewest;
        }
    }
}
