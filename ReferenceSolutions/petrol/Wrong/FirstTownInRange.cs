// Expected: WA 0
// Ends the sweep at the first town reached that has town N in range. If that town cannot pay for the last ride, a
// later one still may.
namespace ReferenceSolutions.Petrol.Wrong;

internal static class FirstTownInRange
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var bytes = new BufferedStream(input, 1 << 16);
        var (n, cost, range) = (ReadInt(bytes), ReadInt(bytes), ReadInt(bytes));
        var (x, y, petrol) = (new int[n], new int[n], new int[n]);
        for (var i = 0; i < n; i++)
        {
            (x[i], y[i], petrol[i]) = (ReadInt(bytes), ReadInt(bytes), ReadInt(bytes));
        }

        // Rides go down or right, so in this order every ride leads to a later town.
        var order = Enumerable.Range(0, n).ToArray();
        Array.Sort(Array.ConvertAll(order, town => ((long)x[town] << 32) + y[town]), order);

        // The most fuel on arrival in each town, or -1 while no route to it is known.
        var fuel = new int[n];
        var previous = new int[n];
        Array.Fill(fuel, -1);
        fuel[0] = 0;
        int AfterRideFrom(int town) => fuel[town] + petrol[town] - cost;

        // For each row and column, the towns that a ride may start from: the oldest first, and each richer than the
        // next.
        var rows = new LinkedList<int>?[x.Max() + 1];
        var columns = new LinkedList<int>?[y.Max() + 1];

        void Arrive(int town, LinkedList<int> starts, int[] position)
        {
            while (starts.First is { } oldest && position[town] - position[oldest.Value] > range)
            {
                starts.RemoveFirst();
            }

            if (starts.First is { } richest && AfterRideFrom(richest.Value) > fuel[town])
            {
                (fuel[town], previous[town]) = (AfterRideFrom(richest.Value), richest.Value);
            }
        }

        void Leave(int town, LinkedList<int> starts)
        {
            while (starts.Last is { } newest && AfterRideFrom(newest.Value) <= AfterRideFrom(town))
            {
                starts.RemoveLast();
            }

            starts.AddLast(town);
        }

        foreach (var town in order)
        {
            var (row, column) = (rows[x[town]] ??= new(), columns[y[town]] ??= new());
            Arrive(town, row, y);
            Arrive(town, column, x);
            var (down, right) = (x[n - 1] - x[town], y[n - 1] - y[town]);
            if (fuel[town] >= 0 && Math.Min(down, right) == 0 && down + right > 0 && down + right <= range)
            {
                (fuel[n - 1], previous[n - 1]) = (AfterRideFrom(town), town);
                break;
            }

            if (fuel[town] >= 0 && AfterRideFrom(town) >= 0)
            {
                Leave(town, row);
                Leave(town, column);
            }
        }

        if (fuel[n - 1] < 0)
        {
            output.Write("NO\n");
            return;
        }

        var route = new Stack<int>([n - 1]);
        while (route.Peek() != 0)
        {
            route.Push(previous[route.Peek()]);
        }

        output.Write($"YES\n{route.Count}\n");
        foreach (var town in route)
        {
            output.Write($"{x[town]} {y[town]}\n");
        }

        output.Write($"{fuel[n - 1]}\n");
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
