// Expected: WA 0
// Gives each course in turn its best semester that leaves the rest possible, whatever that costs the courses after
// it.
namespace ReferenceSolutions.Courses.Wrong;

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
        var (n, m, k) = (numbers.Dequeue(), numbers.Dequeue(), numbers.Dequeue());
        var score = Enumerable
            .Range(0, n)
            .Select(_ => Enumerable.Range(0, m).Select(_ => numbers.Dequeue()).ToArray())
            .ToArray();
        var rules = Enumerable
            .Range(0, k)
            .Select(_ => (Before: numbers.Dequeue() - 1, After: numbers.Dequeue() - 1))
            .ToArray();

        // The latest semester that leaves room for everything that follows.
        var latest = score.Select(row => Array.FindLastIndex(row, value => value >= 0)).ToArray();
        for (var round = 0; round < n; round++)
        {
            foreach (var (before, after) in rules)
            {
                latest[before] = Array.FindLastIndex(
                    score[before],
                    Math.Min(latest[before], latest[after] - 1),
                    value => value >= 0
                );
            }
        }

        var semester = new int[n];
        var total = 0;
        foreach (var course in Enumerable.Range(0, n).OrderBy(course => latest[course]))
        {
            var earliest = rules
                .Where(rule => rule.After == course)
                .Select(rule => semester[rule.Before] + 1)
                .DefaultIfEmpty()
                .Max();
            semester[course] = Enumerable.Range(earliest, latest[course] - earliest + 1).MaxBy(j => score[course][j]);
            total += score[course][semester[course]];
        }

        output.Write($"{(double)total / n:F2}\n");
    }
}
