// Expected: WA 0
// Will not let a turn end at the very minute when its person leaves.
namespace ReferenceSolutions.Charging.Wrong;

internal static class MustFinishEarly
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
        // Those who need nothing are satisfied without a turn. Ties go by number, here and in the heap.
        var order = Enumerable.Range(0, need.Length).Where(person => need[person] > 0).ToArray();
        Array.Sort(Array.ConvertAll(order, person => ((long)leaves[person] << 32) + person), order);

        var longestFirst = new PriorityQueue<int, long>();
        var dropped = new bool[need.Length];
        var busy = 0;
        foreach (var person in order)
        {
            longestFirst.Enqueue(person, -(((long)need[person] << 32) + person));
            busy += need[person];
            if (busy >= leaves[person])
            {
                var longest = longestFirst.Dequeue();
                dropped[longest] = true;
                busy -= need[longest];
            }
        }

        return [.. order.Where(person => !dropped[person])];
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
