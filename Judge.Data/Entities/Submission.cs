namespace Judge.Data.Entities;

public sealed class Submission
{
    public long Id { get; set; }

    public int UserId { get; set; }

    public User User { get; set; } = null!;

    public int ProblemId { get; set; }

    public Problem Problem { get; set; } = null!;

    /// <summary>Set with no participant, it marks upsolving.</summary>
    public int? ContestId { get; set; }

    public Contest? Contest { get; set; }

    public int? ParticipantId { get; set; }

    public Participant? Participant { get; set; }

    /// <summary>Whether the reveal has taken it out of its contest's freeze.</summary>
    public bool IsRevealed { get; set; }

    /// <summary>Whether the jury has ruled that it does not count in its contest.</summary>
    public bool IsSetAside { get; set; }

    /// <summary>Whether its participant wants it in the final ranking, in place of their last one.</summary>
    public bool IsChosen { get; set; }

    public required string Language { get; set; }

    public DateTimeOffset SubmittedAt { get; set; }

    public SubmissionSource Source { get; set; } = null!;

    /// <summary>The judging that counts. It is null only inside the transaction that stores the submission.</summary>
    public long? JudgingId { get; set; }

    public Judging? Judging { get; set; }
}

/// <summary>A table of its own keeps the rows that lists scan small.</summary>
public sealed class SubmissionSource
{
    public long SubmissionId { get; set; }

    public required string Text { get; set; }
}
