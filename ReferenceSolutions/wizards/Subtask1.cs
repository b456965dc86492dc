// Expected: WA 20
// With no ordinary spells each wizard casts once, so the strongest go first. O(N log N).
namespace ReferenceSolutions.Wizards;

internal static class Subtask1
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(tokens, long.Parse);
        var (wizards, energy) = ((int)numbers[0], numbers[1]);
        var special = numbers[^wizards..];
        Array.Sort(special);
        var seconds = 0;
        for (; energy > 0 && seconds < special.Length; seconds++)
        {
            energy -= special[^(seconds + 1)];
        }

        output.Write($"{seconds}\n");
    }
}
