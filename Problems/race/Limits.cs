namespace Judge.Problems.Race;

internal static class Limits
{
    public const int MinCities = 2;
    public const int MaxCities = 100_000;
    public const int MaxPresents = 1_000_000_000;
    public const int MaxRoad = 1_000_000_000;
    public const int MaxFuel = 1_000_000_000;
}
