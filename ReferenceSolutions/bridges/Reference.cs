// Expected: AC 100
// Drink as late as possible. On a bridge that would take too long, boost just the last seconds that have to be
// saved, with drinks back to back; what is left of the last one carries over. O(n), counting drinks by division.
namespace ReferenceSolutions.Bridges;

internal static class Reference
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

        var moments = new List<long>();
        var (drinks, now, boostLeft) = (0L, 0L, 0L);
        for (var i = 0; i < lengths.Length; i++)
        {
            var carried = Math.Min(boostLeft, lengths[i]);
            boostLeft -= carried;

            // Each boosted second saves one second.
            var unaided = (2 * lengths[i]) - carried;
            var toSave = unaided - limits[i];
            now += Math.Min(unaided, limits[i]);
            if (toSave > 0)
            {
                var needed = (toSave + duration - 1) / duration;
                for (var j = 0L; j < needed && moments.Count < MostListed; j++)
                {
                    moments.Add(now - toSave + (j * duration));
                }

                drinks += needed;
                boostLeft = (needed * duration) - toSave;
            }
        }

        output.Write($"{drinks}\n");
        if (drinks is > 0 and <= MostListed)
        {
            output.Write($"{string.Join(' ', moments)}\n");
        }
    }
}
