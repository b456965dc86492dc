namespace ThreeLorries;

/// <summary>The statement's constraints, which the problem's programs share.</summary>
internal static class Limits
{
    public const int Lorries = 3;
    public const int MaxCrates = 200;
    public const int MaxWeight = 1_000_000;
}
