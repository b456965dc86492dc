// Expected: TLE 0
// Counts through every choice of buttons, as an odometer does. O(M^N). It leaves the rounding to floating point, as
// most solutions will.
namespace ReferenceSolutions.Debris;

internal static class BruteForce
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

        var button = new int[n];
        var total = 0;
        for (var turned = 0; turned < n; )
        {
            var released = button.Select((pressed, piece) => energy[piece][pressed]).ToList();
            if (!released.Contains(-1) && rules.All(rule => button[rule.Before] < button[rule.After]))
            {
                total = Math.Max(total, released.Sum());
            }

            for (turned = 0; turned < n && ++button[turned] == m; turned++)
            {
                button[turned] = 0;
            }
        }

        output.Write($"{(double)total / n:F2}\n");
    }
}
