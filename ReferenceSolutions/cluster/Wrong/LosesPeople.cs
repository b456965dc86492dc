// Expected: WA 0.00
// Packs everyone into a square in the corner, but rounds its side down, so the last few people find no place.
namespace ReferenceSolutions.Cluster.Wrong;

internal static class LosesPeople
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
            var square = (int)Math.Sqrt(count);
            grid =
            [
                .. Enumerable
                    .Range(0, side * side)
                    .Select(cell =>
                        cell / side < square && cell % side < square ? (cell / side * square) + (cell % side) + 1 : 0
                    ),
            ];
            foreach (var row in grid.Chunk(side))
            {
                output.Write(string.Join(' ', row) + "\n");
            }
        }
    }
}
