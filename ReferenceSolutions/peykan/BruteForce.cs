// Expected: TLE 0
// For each city, keep the earliest arrival with every amount of fuel, and try every number of waits there.
// Fuel beyond the length of the whole trip is of no use. O(m * L^2) for a trip of length L.
namespace ReferenceSolutions.Peykan;

internal static class BruteForce
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        int[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), int.Parse);
        var refillTime = Row()[1];
        var (lengths, supplies) = (Row(), Row());

        var trip = lengths.Sum();
        var earliest = new Dictionary<int, long> { [0] = 0 };
        for (var road = 0; road < lengths.Length; road++)
        {
            var next = new Dictionary<int, long>();
            foreach (var (arrivedWith, arrivedAt) in earliest)
            {
                var (fuel, hours) = (arrivedWith, arrivedAt);
                do
                {
                    fuel = Math.Min(trip, fuel + supplies[road]);
                    if (fuel >= lengths[road])
                    {
                        var left = fuel - lengths[road];
                        next[left] = Math.Min(next.GetValueOrDefault(left, long.MaxValue), hours + lengths[road]);
                    }

                    hours += refillTime;
                } while (fuel < trip);
            }

            earliest = next;
        }

        output.Write($"{earliest.Values.Min()}\n");
    }
}
