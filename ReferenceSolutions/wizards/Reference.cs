// Expected: AC 100
// A wizard can save the special spell for last, so it costs none of the ordinary ones, and those weaken by themselves:
// the best t seconds are simply the t strongest of all casts. Count the casts of each strength, and spend them from
// the strongest down. O(N + V) for strengths up to V.
namespace ReferenceSolutions.Wizards;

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
        var wizards = (int)reader.Next();
        var energy = reader.Next();
        var ordinary = reader.Row(wizards);
        var special = reader.Row(wizards);

        var casts = new long[Math.Max(ordinary.Max(), special.Max()) + 1];
        foreach (var strength in ordinary)
        {
            casts[strength]++;
        }

        // Every ordinary cast is followed by one of half its strength.
        for (var strength = casts.Length - 1; strength > 0; strength--)
        {
            casts[strength / 2] += casts[strength];
        }

        foreach (var strength in special)
        {
            casts[strength]++;
        }

        long seconds = 0;
        for (var strength = casts.Length - 1; strength > 0 && energy > 0; strength--)
        {
            var used = Math.Min(casts[strength], (energy + strength - 1) / strength);
            seconds += used;
            energy -= used * strength;
        }

        output.Write($"{seconds}\n");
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
