namespace Judge.Data.Entities;

/// <summary>A participant's question and the jury's answer. An announcement is an answer to no question.</summary>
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
}
