// Expected: WA 0
// Keeps adding the castle that raises the total most, although the best list for K + 1 need not contain the one for K.
namespace ReferenceSolutions.Reign.Wrong;

internal static class GrowsOneList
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

    private static long[] MostKnights(long[] gain, long[] growth)
    {
        var most = new long[gain.Length];
        long total = 0;

        // The castles not chosen yet are the first `left` of both arrays.
        for (var left = gain.Length; left > 0; left--)
        {
            var best = 0;
            for (var castle = 1; castle < left; castle++)
            {
                best = gain[castle] > gain[best] ? castle : best;
            }

            most[^left] = total += gain[best];
            var chosenGrowth = growth[best];
            (gain[best], growth[best]) = (gain[left - 1], growth[left - 1]);
            for (var castle = 0; castle < left - 1; castle++)
            {
                gain[castle] += Math.Min(growth[castle], chosenGrowth);
            }
        }

        return most;
    }
}
