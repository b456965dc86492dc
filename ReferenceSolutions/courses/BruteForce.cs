// Expected: TLE 0
// Tries every semester for every course. O(M^N). It rounds an exact half down, where the reference rounds it up.
namespace ReferenceSolutions.Courses;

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
        var (n, m, k) = (numbers.Dequeue(), numbers.Dequeue(), numbers.Dequeue());
        var score = Enumerable
            .Range(0, n)
            .Select(_ => Enumerable.Range(0, m).Select(_ => numbers.Dequeue()).ToArray())
            .ToArray();
        var rules = Enumerable
            .Range(0, k)
            .Select(_ => (Before: numbers.Dequeue() - 1, After: numbers.Dequeue() - 1))
            .ToArray();

        var semester = new int[n];
        int Best(int course)
        {
            if (course == n)
            {
                return rules.All(rule => semester[rule.Before] < semester[rule.After]) ? 0 : int.MinValue;
            }

            var best = int.MinValue;
            for (semester[course] = 0; semester[course] < m; semester[course]++)
            {
                if (score[course][semester[course]] >= 0)
                {
                    best = Math.Max(best, score[course][semester[course]] + Best(course + 1));
                }
            }

            return best;
        }

        var hundredths = ((200 * Best(0)) + n - 1) / (2 * n);
        output.Write($"{hundredths / 100}.{hundredths % 100:00}\n");
    }
}
