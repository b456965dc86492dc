// Expected: TLE 0
// Tries every route, ride by ride, and prints the first that reaches town N. Exponential.
namespace ReferenceSolutions.Petrol;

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
        var (n, cost, range) = (ReadInt(bytes), ReadInt(bytes), ReadInt(bytes));
        var (x, y, petrol) = (new int[n], new int[n], new int[n]);
        for (var i = 0; i < n; i++)
        {
            (x[i], y[i], petrol[i]) = (ReadInt(bytes), ReadInt(bytes), ReadInt(bytes));
        }

        List<int> route = [];
        bool Drive(int here, int fuel)
        {
            route.Add(here);
            if (here == n - 1)
            {
                output.Write(
                    $"YES\n{route.Count}\n{string.Concat(route.Select(town => $"{x[town]} {y[town]}\n"))}{fuel}\n"
                );
                return true;
            }

            fuel += petrol[here];
            for (var next = 0; next < n && fuel >= cost; next++)
            {
                var length =
                    x[next] == x[here] ? y[next] - y[here]
                    : y[next] == y[here] ? x[next] - x[here]
                    : 0;
                if (length > 0 && length <= range && Drive(next, fuel - cost))
                {
                    return true;
                }
            }

            route.RemoveAt(route.Count - 1);
            return false;
        }

        if (!Drive(0, 0))
        {
            output.Write("NO\n");
        }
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
