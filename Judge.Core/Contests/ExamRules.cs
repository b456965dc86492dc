namespace Judge.Core.Contests;

/// <summary>Whether a contest is an exam, and the options of one. They do nothing while it is off.</summary>
public sealed record ExamRules(bool IsOn)
{
    /// <summary>An exam shuts its pupils out of the rest of the site, so it may not last for long.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromHours(Bounds.ExamHours);

    public AddressRanges Addresses { get; init; } = AddressRanges.Parse("");

    public bool IsOneBrowser { get; init; }

    /// <summary>The time that each pupil has from their own start. Null if all start together.</summary>
    public TimeSpan? Window { get; init; }

    /// <summary>Why these rules do not fit a contest, or null if they do.</summary>
    public string? FaultWith(TimeSpan duration, bool hasFreeze) =>
        !IsOn ? null
        : Window is not { } window
            ? duration <= Longest ? null
                : $"An exam lasts at most {Bounds.ExamHours} hours, since its pupils reach nothing else meanwhile. "
                    + "To keep it open for longer, give each pupil a personal window."
        : window <= TimeSpan.Zero || window > Longest
            ? $"A personal window must be more than 0:00, and at most {Bounds.ExamHours} hours."
        : window > duration ? "The personal window is longer than the contest. Lengthen the contest."
        : hasFreeze ? "A freeze needs a common start. Remove the freeze or the personal window."
        : null;
}
