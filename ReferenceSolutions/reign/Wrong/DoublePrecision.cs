// Expected: WA 0
// Keeps the totals as doubles, which are exact only up to 2^53. The answers reach 1.25·10^16.
// Needs a large input: N castles cost at most 10^9 * N * (N + 1) / 2, which passes 2^53 only beyond 4,000 castles.
namespace ReferenceSolutions.Reign.Wrong;

internal static class DoublePrecision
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

    private static IEnumerable<long> MostKnights(long[] garrison, long[] growth)
    {
        // most[k] is the highest cost of k castles among those seen.
        var most = new double[garrison.Length + 1];
        var seen = 0;
        foreach (var castle in Enumerable.Range(0, garrison.Length).OrderByDescending(castle => growth[castle]))
        {
            var (knights, perDay) = (garrison[castle], growth[castle]);
            for (var earlier = seen++; earlier >= 0; earlier--)
            {
                most[earlier + 1] = Math.Max(most[earlier + 1], most[earlier] + knights + (earlier * perDay));
            }
        }

        return most.Skip(1).Select(total => (long)total);
    }
}
