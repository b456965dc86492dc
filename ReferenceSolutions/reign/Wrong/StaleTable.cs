// Expected: WA 0
// Shares one table between the cases and never clears it.
namespace ReferenceSolutions.Reign.Wrong;

internal static class StaleTable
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
        var most = new long[5001];
        var position = 1;
        for (var cases = numbers[0]; cases > 0; cases--)
        {
            var count = (int)numbers[position++];
            var garrison = numbers[position..(position + count)];
            var growth = numbers[(position + count)..(position + (2 * count))];
            position += 2 * count;
            output.Write($"{string.Join(' ', MostKnights(garrison, growth, most))}\n");
        }
    }

    private static long[] MostKnights(long[] garrison, long[] growth, long[] most)
    {
        var seen = 0;
        foreach (var castle in Enumerable.Range(0, garrison.Length).OrderByDescending(castle => growth[castle]))
        {
            var (knights, perDay) = (garrison[castle], growth[castle]);
            for (var earlier = seen++; earlier >= 0; earlier--)
            {
                most[earlier + 1] = Math.Max(most[earlier + 1], most[earlier] + knights + (earlier * perDay));
            }
        }

        return most[1..(garrison.Length + 1)];
    }
}
