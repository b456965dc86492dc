using Judge.Checkers;

namespace Judge.Problems.Charging;

/// <summary>The checker holds the numbers, because it must stand alone.</summary>
internal static class Limits
{
    /// <summary>Over all the cases of a test, and so also the most cases.</summary>
    public const int MostPeople = ChargingChecker.MostPeople;
    public const int MostMinutes = ChargingChecker.MostMinutes;
}
