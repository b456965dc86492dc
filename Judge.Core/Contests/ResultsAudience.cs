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
