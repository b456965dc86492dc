// Expected: WA 0
// Settles the town with the most fuel first, as Dijkstra's algorithm would. But a stop can add fuel, so a settled
// town may be reached with more later.
namespace ReferenceSolutions.Petrol.Wrong;

internal static class DijkstraOnFuel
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

        // The most fuel on arrival in each town, or -1 while no route to it is known.
        var fuel = new int[n];
        var previous = new int[n];
        Array.Fill(fuel, -1);
        fuel[0] = 0;
        int AfterRideFrom(int town) => fuel[town] + petrol[town] - cost;

        var rows = Enumerable.Range(0, n).ToLookup(town => x[town]);
        var columns = Enumerable.Range(0, n).ToLookup(town => y[town]);
        var settled = new bool[n];
        var queue = new PriorityQueue<int, (int, int)>([(0, (0, 0))]);
        while (queue.TryDequeue(out var here, out _))
        {
            if (settled[here])
            {
                continue;
            }

            settled[here] = true;
            foreach (var next in rows[x[here]].Concat(columns[y[here]]))
            {
                var length = x[next] - x[here] + y[next] - y[here];
                if (!settled[next] && length > 0 && length <= range && AfterRideFrom(here) > fuel[next])
                {
                    (fuel[next], previous[next]) = (AfterRideFrom(here), here);
                    queue.Enqueue(next, (-fuel[next], next));
                }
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
