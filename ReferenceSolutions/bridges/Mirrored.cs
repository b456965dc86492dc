// Expected: AC 100
// The same problem seen by distance: a drink covers r metres, and 2l - t metres of each bridge must be covered.
// This covers them from the finish backwards, so it drinks as early as it can, and its moments differ from the
// reference's. O(n).
namespace ReferenceSolutions.Bridges;

internal static class Mirrored
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        const int MostListed = 100_000;
        using var reader = new StreamReader(input);
        long[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse);
        var duration = Row()[1];
        var (lengths, limits) = (Row(), Row());
        if (lengths.Zip(limits).Any(bridge => bridge.First > bridge.Second))
        {
            output.Write("-1\n");
            return;
        }

        var starts = new List<long>();
        var (drinks, end) = (0L, lengths.Sum());
        var coveredFrom = end;
        for (var i = lengths.Length - 1; i >= 0; i--)
        {
            var begin = end - lengths[i];
            var missing = (2 * lengths[i]) - limits[i] - Math.Clamp(end - coveredFrom, 0, lengths[i]);
            if (missing > 0)
            {
                var needed = ((missing - 1) / duration) + 1;
                for (var j = 1L; j <= needed && starts.Count < MostListed; j++)
                {
                    starts.Add(begin + missing - (j * duration));
                }

                drinks += needed;
                coveredFrom = begin + missing - (needed * duration);
            }

            end = begin;
        }

        // A drink that would begin before the start is moved right, and pushes the next ones. That uncovers nothing.
        starts.Reverse();
        var moments = starts.Select(
            (start, earlier) => (2 * Math.Max(start, earlier * duration)) - (earlier * duration)
        );
        output.Write($"{drinks}\n");
        if (drinks is > 0 and <= MostListed)
        {
            output.Write($"{string.Join(' ', moments)}\n");
        }
    }
}
