// Expected: WA 0
// Treats "k castles out of fewer than k" as a total of 0, so a castle may be attacked after days on which nothing fell.
namespace ReferenceSolutions.Reign.Wrong;

internal static class UnreachableStates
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
        // most[k] is the highest cost of k castles among those seen.
        var most = new long[garrison.Length + 1];
        foreach (var castle in Enumerable.Range(0, garrison.Length).OrderByDescending(castle => growth[castle]))
        {
            var (knights, perDay) = (garrison[castle], growth[castle]);
            for (var earlier = garrison.Length - 1; earlier >= 0; earlier--)
            {
                most[earlier + 1] = Math.Max(most[earlier + 1], most[earlier] + knights + (earlier * perDay));
            }
        }

        return most[1..];
    }
}
