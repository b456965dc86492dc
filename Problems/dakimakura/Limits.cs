namespace Judge.Problems.Dakimakura;

internal static class Limits
{
    public const int MaxCases = 5;
    public const int MaxCities = 100;

    /// <summary>Bounds the budget, the residents of a city and the hours of a road.</summary>
    public const int MaxValue = 1_000_000_000;

    /// <summary>Bounds the cities and every value in group 1.</summary>
    public const int Tiny = 8;

    /// <summary>The cities in group 3.</summary>
    public const int FewCities = 40;
}
