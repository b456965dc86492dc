// Expected: AC 100
// The fullest buses are the ones to send. A set of buses can finish exactly when, at every station, the bits that they
// lack to get there are no more than the pumps before it hold. Drive all buses together, and whenever the pumps fall
// short, give up the emptiest one. O(M log M + N) time; the pumps are used as they are read.
namespace ReferenceSolutions.Linijopolis;

internal static class Reference
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var reader = new NumberReader(input);
        var (buses, stations) = ((int)reader.Next(), (int)reader.Next());
        var tanks = reader.Row(buses);
        var blocks = reader.Row(stations);
        Array.Sort(tanks);

        // Buses before `givenUp` stay at home; those from there up to `dry` have used up their own bits.
        // `lacking` stays below 2·10^15: it starts a leg within the supply, and a leg adds at most 10^6 · 10^9.
        var (givenUp, dry) = (0, 0);
        long distance = 0,
            supply = 0,
            lacking = 0;
        for (var station = 1; station < stations; station++)
        {
            long leg = Math.Abs(blocks[station] - blocks[station - 1]);
            distance += leg;
            supply += reader.Next();
            lacking += leg * (dry - givenUp);
            for (; dry < buses && tanks[dry] < distance; dry++)
            {
                lacking += distance - tanks[dry];
            }

            for (; lacking > supply; givenUp++)
            {
                lacking -= distance - tanks[givenUp];
            }
        }

        output.Write($"{buses - givenUp}\n");
    }
}

/// <summary>Reads non-negative integers straight from the bytes, with no string in between.</summary>
file sealed class NumberReader(Stream stream)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int position;
    private int filled;

    public long Next()
    {
        var symbol = NextByte();
        while (symbol is >= 0 and < '0')
        {
            symbol = NextByte();
        }

        long value = 0;
        for (; symbol >= '0'; symbol = NextByte())
        {
            value = (value * 10) + (symbol - '0');
        }

        return value;
    }

    public int[] Row(int count)
    {
        var values = new int[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = (int)Next();
        }

        return values;
    }

    private int NextByte()
    {
        if (position == filled)
        {
            (position, filled) = (0, stream.Read(buffer));
        }

        return position < filled ? buffer[position++] : -1;
    }
}
