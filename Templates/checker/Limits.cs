namespace DifferentParts;

/// <summary>The statement's constraints, which the problem's programs share.</summary>
internal static class Limits
{
    public const int MaxLength = 1_000_000_000;
    public const int MaxParts = 100;
}
