// Expected: WA 20
// With one prerequisite at most, the courses form a forest, and the subtrees of a course are independent once its
// semester is fixed. O(NM + N²).
namespace ReferenceSolutions.Courses;

internal static class Subtask1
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

        var prerequisite = new int?[n];
        foreach (var (before, after) in rules)
        {
            prerequisite[after] = before;
        }

        // The best total of a course and all that follow it, for each semester from which it may be taken.
        const int Impossible = -1_000_000;
        int[] BestFrom(int course)
        {
            var followers = Enumerable
                .Range(0, n)
                .Where(other => prerequisite[other] == course)
                .Select(BestFrom)
                .ToList();
            var best = new int[m + 1];
            best[m] = Impossible;
            for (var j = m - 1; j >= 0; j--)
            {
                var now =
                    score[course][j] < 0 ? Impossible : score[course][j] + followers.Sum(follower => follower[j + 1]);
                best[j] = Math.Max(best[j + 1], now);
            }

            return best;
        }

        var total = Enumerable
            .Range(0, n)
            .Where(course => prerequisite[course] is null)
            .Sum(course => BestFrom(course)[0]);
        output.Write($"{(double)total / n:F2}\n");
    }
}
