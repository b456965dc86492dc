// Expected: WA 0
// Adds up the damage in 32 bits. A thousand wizards can already do 3·10^9.
// Needs a large input: a wizard does at most 3 * 10^6 damage, so the sum wraps only after 715 wizards.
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
        var casts = new int[1_000_001];
        for (var wizard = 0; wizard < wizards; wizard++)
        {
            casts[special[wizard]]++;
            for (var strength = ordinary[wizard]; strength > 0; strength /= 2)
            {
                casts[strength]++;
            }
        }

        var (seconds, damage) = (0, 0);
        for (var strength = casts.Length - 1; strength > 0; strength--)
        {
            for (; casts[strength] > 0 && damage < (int)energy; casts[strength]--)
            {
                damage += strength;
                seconds++;
            }
        }

        output.Write($"{seconds}\n");
    }
}
