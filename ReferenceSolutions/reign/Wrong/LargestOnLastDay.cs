// Expected: WA 0
// For each K, picks the castles that would be strongest on day K, although only one of them is attacked that late.
namespace ReferenceSolutions.Reign.Wrong;

internal static class LargestOnLastDay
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

    private static IEnumerable<long> MostKnights(long[] garrison, long[] growth) =>
        Enumerable
            .Range(1, garrison.Length)
            .Select(days =>
                Enumerable
                    .Range(0, garrison.Length)
                    .OrderByDescending(castle => garrison[castle] + ((days - 1) * growth[castle]))
                    .Take(days)
                    .OrderByDescending(castle => growth[castle])
                    .Select((castle, daysGone) => garrison[castle] + (daysGone * growth[castle]))
                    .Sum()
            );
}
