// Expected: WA 15
// One cup only: try each period for it, and add up the day. O(N^2).
namespace ReferenceSolutions.Coffee;

internal static class Subtask1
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
        for (var cases = Row()[0]; cases > 0; cases--)
        {
            var header = Row();
            var (duration, boost, code) = (header[2], header[3], Row());
            var most = 0L;
            for (var cup = 0; cup < code.Length; cup++)
            {
                var total = 0L;
                for (var i = 0; i < code.Length; i++)
                {
                    total +=
                        i == cup ? 0
                        : i > cup && i - cup <= duration ? code[i] * boost
                        : code[i];
                }

                most = Math.Max(most, total);
            }

            output.Write($"{most}\n");
        }
    }
}
