// Expected: WA 0
// Rides only to the next pump of a row or column, though a pump with less than K is better passed.
namespace ReferenceSolutions.Petrol.Wrong;

internal static class StopsAtEveryPump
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

        var rows = new Dictionary<int, List<int>>();
        var columns = new Dictionary<int, List<int>>();
        foreach (var town in order)
        {
            foreach (var (lines, line, position) in new[] { (rows, x[town], y), (columns, y[town], x) })
            {
                lines.TryAdd(line, []);
                foreach (var from in lines[line].TakeLast(1).Where(from => position[town] - position[from] <= range))
                {
                    if (fuel[from] >= 0 && AfterRideFrom(from) > fuel[town])
                    {
                        (fuel[town], previous[town]) = (AfterRideFrom(from), from);
                    }
                }

                lines[line].Add(town);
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
