namespace Judge.Core.Similarity;

/// <summary>
/// How much a fingerprint counts, and how shared weight becomes a score. docs/similarity-method.md gives the reasons.
/// Weights are whole numbers, so that a score does not depend on the order in which they are added.
/// </summary>
internal static class Weighting
{
    /// <summary>The weight of a run that only two authors have.</summary>
    public const int Unit = 256;

    /// <summary>About what five lines weigh. A source that weighs less has too little of its own to judge by.</summary>
    public const long Substantial = 25 * Unit;

    /// <summary>A source with fewer runs is a line or two of work.</summary>
    public const int FewRuns = 25;

    /// <param name="having">How many authors have the fingerprint.</param>
    /// <param name="authors">How many authors write in its family of languages.</param>
    public static ushort Of(FingerprintKind kind, int having, int authors)
    {
        var others = Math.Max(1, having - 1);
        var rarity = kind switch
        {
            FingerprintKind.Run => Math.Pow(others, -0.35),
            FingerprintKind.Flow => 1.5 * Math.Pow(others, -0.35),
            FingerprintKind.Constant => 5,
            _ => 1.0 / others,
        };
        // It fades from three quarters of the authors, to nothing at nine tenths. Among a handful it does not fade
        // away, because there "everyone" may be one author and those who copied.
        var fading = Math.Max((0.9 - ((double)having / authors)) / 0.15, Math.Pow((12 - authors) / 10.0, 3));
        return (ushort)Math.Ceiling(Unit * rarity * Math.Clamp(fading, 0, 1));
    }

    /// <summary>
    /// The weight that two sources must share to score 1. It is low among very few authors, who give no sign of what
    /// is chance.
    /// </summary>
    public static double Needed(int authors, bool isTooShort) =>
        Math.Clamp((authors - 1.9) / 8, 0.01, 1) * Substantial * (isTooShort && authors > 3 ? 4 : 1);

    /// <summary>
    /// Divides mostly by the lighter source's weight, so that what a copy adds hides little.
    /// </summary>
    public static double Share(long shared, long first, long second, double needed)
    {
        var (light, heavy) = (Math.Min(first, second), Math.Max(first, second));
        return shared == 0 ? 0 : shared / Math.Max(needed, light * Math.Pow((double)heavy / light, 0.2));
    }

    public static double Score(double structure, double wording) =>
        Math.Round(structure + (structure * (1 - structure) * wording), 4);

    /// <summary>The least share of structure that can give a score.</summary>
    public static double StructureFor(double score) => 1 - Math.Sqrt(1 - Math.Clamp(score - 0.0001, 0, 1));
}
