namespace Judge.Core.Contests;

/// <summary>Who may see a contest's standings and submissions, besides its jury. Stored by number.</summary>
public enum ResultsAudience
{
    Public = 0,

    /// <summary>Those who take part officially. Everyone else sees only their own results.</summary>
    Participants = 1,

    /// <summary>Everyone sees only their own results.</summary>
    Private = 2,
}

public static class ResultsAudiences
{
    /// <summary>With the words of the contest file and of the API.</summary>
    public static (string Word, ResultsAudience Audience)[] All =>
        [.. Enum.GetValues<ResultsAudience>().Select(audience => (audience.InWords(), audience))];

    public static string InWords(this ResultsAudience audience) => $"{audience}".ToLowerInvariant();
}
