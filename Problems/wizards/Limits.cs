namespace Judge.Problems.Wizards;

internal static class Limits
{
    public const int MaxWizards = 500_000;
    public const int MaxStrength = 1_000_000;
    public const long MaxEnergy = 1_000_000_000_000_000;
    public const int Group3Wizards = 1_000;

    /// <summary>The damage of all casts of at least some strength. The energy is at most that of all casts.</summary>
    public static long Damage(int[] ordinary, int[] special, int weakest = 1)
    {
        var damage = special.Sum(strength => strength >= weakest ? (long)strength : 0);
        foreach (var first in ordinary)
        {
            for (var strength = first; strength >= weakest; strength /= 2)
            {
                damage += strength;
            }
        }

        return damage;
    }
}
