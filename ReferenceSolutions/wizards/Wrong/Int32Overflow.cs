// Expected: WA 0
// Adds up the damage in 32 bits. A thousand wizards can already do 3·10^9.
namespace ReferenceSolutions.Wizards.Wrong;

internal static class Int32Overflow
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
        var (seconds, damage) = (0, 0);
        while (damage < (int)energy && seconds < casts.Count)
        {
            damage += (int)casts[^++seconds];
        }

        output.Write($"{seconds}\n");
    }
}
