namespace Judge.Problems.Peykan;

internal static class Limits
{
    public const int MaxRoads = 1000;
    public const int MaxRefillTime = 1000;
    public const int MaxLength = 1000;
    public const int MaxSupply = 1000;
}
