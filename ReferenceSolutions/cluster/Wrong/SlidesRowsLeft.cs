// Expected: WA 0.00
// Slides each row to the left edge. An empty row then splits the cluster.
namespace ReferenceSolutions.Cluster.Wrong;

internal static class SlidesRowsLeft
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
            grid = [.. grid.Chunk(side).SelectMany(row => row.OrderBy(person => person == 0))];
            foreach (var row in grid.Chunk(side))
            {
                output.Write(string.Join(' ', row) + "\n");
            }
        }
    }
}
