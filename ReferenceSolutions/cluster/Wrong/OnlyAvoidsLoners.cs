// Expected: WA 0.00
// Moves each person who has no neighbour next to someone else. That makes many small clusters, not one.
namespace ReferenceSolutions.Cluster.Wrong;

internal static class OnlyAvoidsLoners
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var position = 0;
        int Next() => int.Parse(tokens[position++]);

        for (var cases = Next(); cases > 0; cases--)
        {
            var (side, count) = (Next(), Next());
            var grid = Enumerable.Range(0, side * side).Select(_ => Next()).ToArray();
            position += count;
            int Apart(int a, int b) => Math.Max(Math.Abs((a / side) - (b / side)), Math.Abs((a % side) - (b % side)));
            var cells = Enumerable.Range(0, side * side).ToList();
            var places = cells.FindAll(cell => grid[cell] != 0);
            for (var i = 0; i < count; i++)
            {
                var from = places[i];
                var nearest = places.Where(cell => cell != from).MinBy(cell => Apart(cell, from));
                if (Apart(nearest, from) > 1)
                {
                    places[i] = cells
                        .Where(cell => grid[cell] == 0 && Apart(cell, nearest) == 1)
                        .MinBy(cell => Apart(cell, from));
                    (grid[places[i]], grid[from]) = (grid[from], 0);
                }
            }

            foreach (var row in grid.Chunk(side))
            {
                output.Write(string.Join(' ', row) + "\n");
            }
        }
    }
}
