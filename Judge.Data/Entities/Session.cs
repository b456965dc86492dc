namespace Judge.Data.Entities;

/// <summary>One sign-in in one browser. An ended session keeps its row until its cookie has expired.</summary>
public sealed class Session
{
    public int Id { get; set; }

    /// <summary>Names the session in its cookie. The cookie is signed, so the key alone lets nobody in.</summary>
    public required string Key { get; set; }

    public int UserId { get; set; }

    public User User { get; set; } = null!;

    /// <summary>The user's security stamp at the sign-in. A new password changes it, which ends the session.</summary>
    public required string Stamp { get; set; }

    /// <summary>Such as "Firefox on Windows".</summary>
    public required string Browser { get; set; }

    public required string Address { get; set; }

    public DateTimeOffset StartedAt { get; set; }

    public DateTimeOffset LastSeenAt { get; set; }

    public bool IsEnded { get; set; }
}
