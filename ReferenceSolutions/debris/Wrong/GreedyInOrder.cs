// Expected: WA 0
// Gives each piece in turn its best button that leaves the rest possible, whatever that costs the pieces after it.
namespace ReferenceSolutions.Debris.Wrong;

internal static class GreedyInOrder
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

        // The latest button that leaves room for everything that follows.
        var latest = energy.Select(row => Array.FindLastIndex(row, value => value >= 0)).ToArray();
        for (var round = 0; round < n; round++)
        {
            foreach (var (before, after) in rules)
            {
                latest[before] = Array.FindLastIndex(
                    energy[before],
                    Math.Min(latest[before], latest[after] - 1),
                    value => value >= 0
                );
            }
        }

        var button = new int[n];
        var total = 0;
        foreach (var piece in Enumerable.Range(0, n).OrderBy(piece => latest[piece]))
        {
            var earliest = rules
                .Where(rule => rule.After == piece)
                .Select(rule => button[rule.Before] + 1)
                .DefaultIfEmpty()
                .Max();
            button[piece] = Enumerable.Range(earliest, latest[piece] - earliest + 1).MaxBy(j => energy[piece][j]);
            total += energy[piece][button[piece]];
        }

        output.Write($"{(double)total / n:F2}\n");
    }
}
