// Expected: TLE 0
// Takes the drinks one at a time, also when there are far too many to list.
// Needs a large input: 200 bytes hold a dozen of the longest bridges, which is 6 * 10^7 quick steps.
namespace ReferenceSolutions.Bridges.Wrong;

internal static class DrinkByDrink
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
                for (; toSave > 0; toSave -= duration)
                {
                    if (++drinks <= MostListed)
                    {
                        moments.Add(now - toSave);
                    }
                }

                boostLeft = -toSave;
            }
        }

        output.Write($"{drinks}\n");
        if (drinks is > 0 and <= MostListed)
        {
            output.Write($"{string.Join(' ', moments)}\n");
        }
    }
}
