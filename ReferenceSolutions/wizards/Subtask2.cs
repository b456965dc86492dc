// Expected: WA 25
// With no special spells the strongest current spell is always the best. Keep the number of wizards at each strength,
// and move them to half of it as they cast. O(V + answer) for strengths up to V.
namespace ReferenceSolutions.Wizards;

internal static class Subtask2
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
        var ordinary = numbers[2..^wizards];
        var waiting = new int[ordinary.Max() + 1];
        foreach (var strength in ordinary)
        {
            waiting[strength]++;
        }

        var seconds = 0;
        for (var strength = waiting.Length - 1; strength > 0; strength--)
        {
            for (; waiting[strength] > 0 && energy > 0; waiting[strength]--)
            {
                energy -= strength;
                waiting[strength / 2]++;
                seconds++;
            }
        }

        output.Write($"{seconds}\n");
    }
}
