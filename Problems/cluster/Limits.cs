using Judge.Checkers;

namespace Judge.Problems.Cluster;

/// <summary>The checker holds the numbers, since it must build with nothing from this project.</summary>
internal static class Limits
{
    public const int MaxCases = ClusterChecker.MaxCases;
    public const int MinSide = ClusterChecker.MinSide;
    public const int MaxSide = ClusterChecker.MaxSide;
    public const int MinPeople = ClusterChecker.MinPeople;
    public const int MaxPower = ClusterChecker.MaxPower;

    public static int MostPeople(int side) => Math.Min(ClusterChecker.MaxPeople, side * side);
}
