namespace Judge.Core.Similarity;

/// <summary>
/// How much a fingerprint counts, and how shared weight becomes a score. docs/similarity-method.md gives the reasons.
/// Weights are whole numbers, so that a score does not depend on the order in which they are added.
/// </summary>
internal static class Weighting
{
    /// <summary>The weight of a run that only two authors have.</summary>
    public const int Unit = 256;

    /// <summary>About what four or five lines weigh if nobody else has them.</summary>
    public const long Substantial = 45 * Unit;

    /// <summary>A source that weighs less has too little of its own to judge by.</summary>
    public const long Slight = Substantial / 2;

    /// <summary>A source with fewer runs is a line or two of work.</summary>
    public const int FewRuns = 25;

    /// <summary>A source with so many runs, some eight lines, is not typed alike to the letter by chance.</summary>
    public const int RunsOfOwnText = 40;

    private const int ClassSize = 30;

    /// <param name="having">How many authors have the fingerprint.</param>
    /// <param name="authors">How many authors write in its family of languages.</param>
    public static ushort Of(FingerprintKind kind, int having, int authors)
    {
        var others = Math.Max(1, having - 1);

        // Twenty authors in 500 are about as rare as three in a class, so a larger group is scaled to the size of one.
        var spread = 1 + ((others - 1) * Math.Min(1, (double)ClassSize / authors));
        var rarity = kind switch
        {
            FingerprintKind.Run or FingerprintKind.LongRun => 1 / Math.Sqrt(spread),
            FingerprintKind.Flow => 2 / Math.Sqrt(spread),
            FingerprintKind.Constant => 7,
            FingerprintKind.Phrase => 7 / Math.Sqrt(spread),
            _ => 1 / spread,
        };

        // It fades as more authors have it, to nothing at 95% of them. Among a handful it does not fade away, because
        // there "nearly everyone" may be one author and those who copied. What all of them have is more likely given.
        var least = Math.Pow(Math.Max(0, 16 - authors) / 14.0, having == authors ? 5 : 2);
        var fading = Math.Max(1 - ((others - 1) / (Math.Max(1, (0.95 * authors) - 2))), least);
        return (ushort)Math.Ceiling(Unit * rarity * Math.Clamp(fading, 0, 1));
    }

    /// <summary>
    /// The weight that two sources must share to score 1. It is low among very few authors, who give no sign of what
    /// is chance.
    /// </summary>
    public static double Needed(int authors, bool isTooShort) =>
        Math.Clamp((authors - 1.9) / 8, 0.01, 1) * Substantial * (isTooShort && authors > 3 ? 2 : 1);

    /// <param name="structure">The weight of the structure that the two share.</param>
    /// <param name="wording">That of their shared names and comments. It makes up for too little structure.</param>
    public static double Score(WeighedSource a, WeighedSource b, long structure, long wording, double needed)
    {
        if (a.RareText != 0 && a.RareText == b.RareText)
        {
            return 1;
        }

        var score = Share(structure, a.Weight, b.Weight, needed - (2 * wording));
        return Math.Round(score + (score * (1 - score) * Share(wording, a.WordingWeight, b.WordingWeight, Slight)), 4);
    }

    /// <summary>Divides mostly by the lighter source's weight, so that what a copy adds hides little.</summary>
    private static double Share(long shared, long first, long second, double needed)
    {
        var (light, heavy) = (Math.Min(first, second), Math.Max(first, second));
        return shared == 0 ? 0 : shared / Math.Max(needed, light * Math.Pow((double)heavy / light, 0.2));
    }

    /// <summary>The least share of structure that can give a score.</summary>
    public static double StructureFor(double score) => 1 - Math.Sqrt(1 - Math.Clamp(score - 0.0001, 0, 1));
}
