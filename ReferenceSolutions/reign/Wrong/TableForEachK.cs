// Expected: TLE 0
// Right, but fills a new table for every K. O(N^3) a case.
// Needs a large input: it is right, and 200 bytes hold fewer than 50 castles.
namespace ReferenceSolutions.Reign.Wrong;

internal static class TableForEachK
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
        Array.Sort(growth, garrison);
        for (var days = 1; days <= garrison.Length; days++)
        {
            var most = new long[days + 1];
            for (var seen = 0; seen < garrison.Length; seen++)
            {
                var (knights, perDay) = (garrison[^(seen + 1)], growth[^(seen + 1)]);
                for (var earlier = Math.Min(seen, days - 1); earlier >= 0; earlier--)
                {
                    most[earlier + 1] = Math.Max(most[earlier + 1], most[earlier] + knights + (earlier * perDay));
                }
            }

            yield return most[days];
        }
    }
}
