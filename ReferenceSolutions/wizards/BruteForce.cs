// Expected: TLE 35
// Subtask 3, with no greedy choice: a knapsack over the wizards that tries every plan of each, which is some ordinary
// spells and then perhaps the special one. With L = 21 casts a wizard, O((N · L)^2).
// Needs a large input: it passes subtask 3, which holds every input of 200 bytes.
namespace ReferenceSolutions.Wizards;

internal static class BruteForce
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

        // most[t] is the most damage that the wizards so far can do in exactly t seconds.
        long[] most = [0];
        for (var wizard = 0; wizard < wizards; wizard++)
        {
            most = Combine(most, DamageBySeconds(ordinary[wizard], special[wizard]));
        }

        output.Write($"{Array.FindIndex(most, damage => damage >= energy)}\n");
    }

    private static List<long> DamageBySeconds(long ordinary, long special)
    {
        List<long> damage = [0];
        long dealt = 0;
        for (var strength = ordinary; strength > 0; strength /= 2)
        {
            damage.Add(dealt + Math.Max(strength, special));
            dealt += strength;
        }

        damage.Add(dealt + special);
        return damage;
    }

    private static long[] Combine(long[] others, List<long> own)
    {
        var most = new long[others.Length + own.Count - 1];
        for (var ownSeconds = 0; ownSeconds < own.Count; ownSeconds++)
        {
            var damage = own[ownSeconds];
            var shifted = most.AsSpan(ownSeconds, others.Length);
            for (var seconds = 0; seconds < others.Length; seconds++)
            {
                shifted[seconds] = Math.Max(shifted[seconds], others[seconds] + damage);
            }
        }

        return most;
    }
}
