namespace Judge.Problems.Linijopolis;

internal static class Limits
{
    /// <summary>Of buses, and of stations.</summary>
    public const int MaxCount = 1_000_000;

    /// <summary>Of a tank, a block and a pump.</summary>
    public const int MaxValue = 1_000_000_000;

    public const int Group1Buses = 10;
    public const int Group1Stations = 100;
    public const int Group2Count = 10_000;
    public const int Group3Count = 100_000;
}
