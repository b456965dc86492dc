namespace Judge.Core;

/// <summary>
/// How often something may happen: a number of times within a window. This is a class and not a record, so that two
/// rates with the same numbers are different keys and are counted separately.
/// </summary>
public sealed class Rate(int count, TimeSpan window)
{
    public int Count => count;

    public TimeSpan Window => window;

    public override string ToString() =>
        Window.TotalMinutes switch
        {
            1 => $"{Count} a minute",
            60 => $"{Count} an hour",
            1440 => $"{Count} a day",
            var minutes => $"{Count} in {minutes} minutes",
        };
}
