namespace Judge.Core;

/// <summary>A request was refused by a rate limit. The site answers it with status 429.</summary>
/// <param name="cause">A whole sentence. The time to wait is appended to it.</param>
public sealed class TooManyException(string cause, TimeSpan wait)
    : BadInputException($"{cause} Try again in {InWords(SecondsOf(wait))}.")
{
    public int RetryAfterSeconds { get; } = SecondsOf(wait);

    private static int SecondsOf(TimeSpan wait) => Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds));

    private static string InWords(int seconds) =>
        seconds switch
        {
            1 => "a second",
            <= 90 => $"{seconds} seconds",
            _ => $"{(seconds + 59) / 60} minutes",
        };
}
