namespace Judge.Core;

/// <summary>
/// How often something may happen: so many times within a window. It is no record, so that two rates with the same
/// numbers are counted apart.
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
            var minutes => $"{Count} in {minutes} minutes",
        };
}
