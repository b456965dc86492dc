using Judge.Checkers;

namespace Judge.Problems.Bridges;

/// <summary>The checker holds the values, because it must stand alone when it is exported.</summary>
internal static class Limits
{
    public const int MaxBridges = BridgesChecker.MaxBridges;
    public const long MaxDuration = BridgesChecker.MaxDuration;
    public const int MaxLength = BridgesChecker.MaxLength;
    public const int MaxLimit = BridgesChecker.MaxLimit;
    public const int MostListed = BridgesChecker.MostListed;
}
