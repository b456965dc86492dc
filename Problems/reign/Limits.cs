namespace Judge.Problems.Reign;

internal static class Limits
{
    public const int MaxCases = 10;
    public const int MaxCastles = 5_000;

    /// <summary>Of a garrison, and of its daily growth.</summary>
    public const int MaxKnights = 1_000_000_000;
}
