// Expected: WA 45
// Plays the seconds in order and always casts the strongest spell on offer, so a strong special spell retires its
// wizard with the ordinary ones unspent. That is right only when one of the two kinds is missing.
namespace ReferenceSolutions.Wizards.Wrong;

internal static class SpecialSpellTooEarly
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
        var casts = new int[1_000_001];
        for (var wizard = 0; wizard < wizards; wizard++)
        {
            for (var strength = ordinary[wizard]; strength > special[wizard]; strength /= 2)
            {
                casts[strength]++;
            }

            casts[special[wizard]]++;
        }

        var seconds = 0;
        for (var strength = casts.Length - 1; strength > 0; strength--)
        {
            for (; casts[strength] > 0 && energy > 0; casts[strength]--)
            {
                energy -= strength;
                seconds++;
            }
        }

        output.Write($"{seconds}\n");
    }
}
