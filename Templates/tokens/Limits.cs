namespace Total;

/// <summary>The statement's constraints, which the validator and the generator share.</summary>
internal static class Limits
{
    public const int MaxCount = 10_000;
    public const int MaxPrice = 1_000_000_000;
    public const int MaxSmallPrice = 1000;
}
