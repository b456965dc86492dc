// Expected: WA 0
// Drinks as soon as it sees that a bridge needs it, which leaves less of the boost for the next bridge.
namespace ReferenceSolutions.Bridges.Wrong;

internal static class DrinksAtOnce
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
        var (drinks, now, boostedUntil) = (0L, 0L, 0L);
        for (var i = 0; i < lengths.Length; i++)
        {
            boostedUntil = Math.Max(boostedUntil, now);
            var toSave = (2 * lengths[i]) - (boostedUntil - now) - limits[i];
            var needed = toSave > 0 ? (toSave + duration - 1) / duration : 0;
            for (var j = 0L; j < needed && moments.Count < MostListed; j++)
            {
                moments.Add(boostedUntil + (j * duration));
            }

            drinks += needed;
            boostedUntil += needed * duration;
            now += (2 * lengths[i]) - Math.Min(boostedUntil - now, lengths[i]);
        }

        output.Write($"{drinks}\n");
        if (drinks is > 0 and <= MostListed)
        {
            output.Write($"{string.Join(' ', moments)}\n");
        }
    }
}
