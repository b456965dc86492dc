// Expected: WA 0
// Keeps the totals in 64 bits, but multiplies the days by the growth in 32.
namespace ReferenceSolutions.Reign.Wrong;

internal static class Int32Product
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(tokens, int.Parse);
        var position = 1;
        for (var cases = numbers[0]; cases > 0; cases--)
        {
            var count = numbers[position++];
            var garrison = numbers[position..(position + count)];
            var growth = numbers[(position + count)..(position + (2 * count))];
            position += 2 * count;
            output.Write($"{string.Join(' ', MostKnights(garrison, growth))}\n");
        }
    }

    private static long[] MostKnights(int[] garrison, int[] growth)
    {
        // most[k] is the highest cost of k castles among those seen.
        var most = new long[garrison.Length + 1];
        var seen = 0;
        foreach (var castle in Enumerable.Range(0, garrison.Length).OrderByDescending(castle => growth[castle]))
        {
            var (knights, perDay) = (garrison[castle], growth[castle]);
            for (var earlier = seen++; earlier >= 0; earlier--)
            {
                most[earlier + 1] = Math.Max(most[earlier + 1], most[earlier] + knights + (earlier * perDay));
            }
        }

        return most[1..];
    }
}
