// Expected: WA 0
// Goes on casting when the energy is exactly 0.
namespace ReferenceSolutions.Wizards.Wrong;

internal static class NeedsNegativeEnergy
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
        var special = numbers[^wizards..];
        var casts = special.ToList();
        foreach (var first in ordinary)
        {
            for (var strength = first; strength > 0; strength /= 2)
            {
                casts.Add(strength);
            }
        }

        casts.Sort();
        var seconds = 0;
        for (; energy >= 0 && seconds < casts.Count; seconds++)
        {
            energy -= casts[^(seconds + 1)];
        }

        output.Write($"{seconds}\n");
    }
}
