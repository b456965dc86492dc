// Expected: TLE 10
// The right rule, but it searches a list for the longest turn: O(N²) when many turns are taken back.
// Needs a large input: it is right, and 200 bytes hold fewer than 50 people.
namespace ReferenceSolutions.Charging.Wrong;

internal static class ScansForLongest
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var bytes = new BufferedStream(input, 1 << 16);
        for (var cases = ReadInt(bytes); cases > 0; cases--)
        {
            var n = ReadInt(bytes);
            var (need, leaves) = (ReadRow(bytes, n), ReadRow(bytes, n));
            var served = Choose(need, leaves);
            output.Write($"{served.Count}\n");
            var clock = 0;
            foreach (var person in served)
            {
                output.Write($"{person + 1} {clock} {clock + need[person]}\n");
                clock += need[person];
            }
        }
    }

    /// <summary>The people who charge, in the order of their turns.</summary>
    private static List<int> Choose(int[] need, int[] leaves)
    {
        List<int> served = [];
        var busy = 0;
        foreach (var person in Enumerable.Range(0, need.Length).OrderBy(person => leaves[person]))
        {
            served.Add(person);
            busy += need[person];
            if (busy > leaves[person])
            {
                var longest = served.MaxBy(other => need[other]);
                served.Remove(longest);
                busy -= need[longest];
            }
        }

        return served;
    }

    private static int[] ReadRow(Stream input, int count)
    {
        var row = new int[count];
        for (var i = 0; i < count; i++)
        {
            row[i] = ReadInt(input);
        }

        return row;
    }

    private static int ReadInt(Stream input)
    {
        var next = input.ReadByte();
        while (next is >= 0 and < '0')
        {
            next = input.ReadByte();
        }

        var value = 0;
        for (; next >= '0'; next = input.ReadByte())
        {
            value = (value * 10) + next - '0';
        }

        return value;
    }
}
