namespace Judge.Problems.Coffee;

internal static class Limits
{
    public const int MaxCases = 200;

    /// <summary>Bounds one case, and also the sum over all cases.</summary>
    public const int MaxPeriods = 5000;
    public const int MaxBoost = 1000;
    public const int MaxCode = 1000;

    /// <summary>The periods of one case in groups 1 and 2.</summary>
    public const int ShortDay = 18;

    /// <summary>The periods of one case in group 3.</summary>
    public const int MediumDay = 200;

    /// <summary>The sum over all cases in groups 1 to 3.</summary>
    public const int SubtaskPeriods = 1000;
}
