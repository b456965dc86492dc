// Expected: WA 0
// Dynamic programming on a forest, which keeps only the last rule for a piece that must wait for several.
namespace ReferenceSolutions.Debris.Wrong;

internal static class AssumesForest
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        var numbers = new Queue<int>(
            reader.ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)
        );
        var (n, m) = (numbers.Dequeue(), numbers.Dequeue());
        var energy = Enumerable
            .Range(0, n)
            .Select(_ => Enumerable.Range(0, m).Select(_ => numbers.Dequeue()).ToArray())
            .ToArray();
        var rules = Enumerable
            .Range(0, numbers.Dequeue())
            .Select(_ => (Before: numbers.Dequeue() - 1, After: numbers.Dequeue() - 1))
            .ToArray();

        var prerequisite = new int?[n];
        foreach (var (before, after) in rules)
        {
            prerequisite[after] = before;
        }

        // The best total of a piece and all that follow it, for each button from which it may go.
        const int Impossible = -1_000_000;
        int[] BestFrom(int piece)
        {
            var followers = Enumerable
                .Range(0, n)
                .Where(other => prerequisite[other] == piece)
                .Select(BestFrom)
                .ToList();
            var best = new int[m + 1];
            best[m] = Impossible;
            for (var j = m - 1; j >= 0; j--)
            {
                var now =
                    energy[piece][j] < 0 ? Impossible : energy[piece][j] + followers.Sum(follower => follower[j + 1]);
                best[j] = Math.Max(best[j + 1], now);
            }

            return best;
        }

        var total = Enumerable.Range(0, n).Where(piece => prerequisite[piece] is null).Sum(piece => BestFrom(piece)[0]);
        output.Write($"{(double)total / n:F2}\n");
    }
}
