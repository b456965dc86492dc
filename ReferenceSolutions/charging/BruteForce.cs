// Expected: TLE 0
// Tries every set of people, serving each set in order of departure. O(2^N).
namespace ReferenceSolutions.Charging;

internal static class BruteForce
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
        var order = Enumerable.Range(0, need.Length).OrderBy(person => leaves[person]).ToArray();
        List<int> best = [],
            chosen = [];
        void Extend(int from, int clock)
        {
            if (chosen.Count > best.Count)
            {
                best = [.. chosen];
            }

            for (var i = from; i < order.Length; i++)
            {
                if (clock + need[order[i]] <= leaves[order[i]])
                {
                    chosen.Add(order[i]);
                    Extend(i + 1, clock + need[order[i]]);
                    chosen.RemoveAt(chosen.Count - 1);
                }
            }
        }

        Extend(0, 0);
        return best;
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
