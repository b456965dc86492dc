// Expected: TLE 20
// Tries every way to share the coins among the cities, and plays each branch's queue hour by hour.
// At most C(N + x, N) ways: enough for subtask 1.
namespace ReferenceSolutions.Dakimakura;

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
        long[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse);
        for (var cases = Row()[0]; cases > 0; cases--)
        {
            var budget = Row()[1];
            var (people, roads) = (Row(), Row());
            output.Write($"{LeastHours(people, roads, budget)}\n");
        }
    }

    private static long LeastHours(long[] people, long[] roads, long budget)
    {
        return From(0, budget);

        // The cities before `first` are served; the next branch, if there is one, takes all from `first` to itself.
        long From(int first, long coins)
        {
            var least = people.Skip(first).Any(count => count > 0) ? long.MaxValue : 0;
            for (var branch = first; branch < people.Length; branch++)
            {
                for (var productivity = 1L; productivity <= coins; productivity++)
                {
                    least = Math.Min(
                        least,
                        Math.Max(Play(first, branch, productivity), From(branch + 1, coins - productivity))
                    );
                }
            }

            return least;
        }

        long Play(int first, int branch, long productivity)
        {
            var (lastServed, queue, nextCity, nextArrival) = (0L, 0L, branch, 0L);
            for (var hour = 0L; queue > 0 || nextCity >= first; hour++)
            {
                if (queue > 0)
                {
                    queue -= Math.Min(queue, productivity);
                    lastServed = hour;
                }

                if (nextCity >= first && hour == nextArrival)
                {
                    queue += people[nextCity--];
                    nextArrival += nextCity >= first ? roads[nextCity] : 0;
                }
            }

            return lastServed;
        }
    }
}
