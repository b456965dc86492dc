namespace Judge.Data.Entities;

/// <summary>
/// A participant's question and the jury's answer. An answer to no question is an announcement if it is public, and
/// otherwise tells one participant of a ruling.
/// </summary>
public sealed class Clarification
{
    public int Id { get; set; }

    public int ContestId { get; set; }

    public Contest Contest { get; set; } = null!;

    /// <summary>Who asked.</summary>
    public int? ParticipantId { get; set; }

    public Participant? Participant { get; set; }

    public string? Question { get; set; }

    public string? Answer { get; set; }

    /// <summary>Whether all participants see it, and not only the one who asked.</summary>
    public bool IsPublic { get; set; }

    /// <summary>When it was asked, or last answered.</summary>
    public DateTimeOffset ChangedAt { get; set; }

    public bool IsAnnouncement => Question is null && IsPublic;
}
