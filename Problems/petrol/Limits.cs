using Judge.Checkers;

namespace Judge.Problems.Petrol;

/// <summary>The checker holds the numbers, because it must stand alone.</summary>
internal static class Limits
{
    public const int MostPumps = PetrolChecker.MostPumps;

    /// <summary>The bound of a pump's petrol, and of the cost of a ride.</summary>
    public const int MostPetrol = PetrolChecker.MostPetrol;
    public const int LongestRide = PetrolChecker.LongestRide;
    public const int LastCoordinate = PetrolChecker.LastCoordinate;
}
