namespace Judge.Data.Entities;

/// <summary>A teacher's comment on a submission, or its author's answer. Those on one line form a thread.</summary>
public sealed class Comment
{
    public long Id { get; set; }

    public long SubmissionId { get; set; }

    public Submission Submission { get; set; } = null!;

    /// <summary>From 1, or 0 for the whole submission.</summary>
    public int Line { get; set; }

    public int AuthorId { get; set; }

    public User Author { get; set; } = null!;

    public required string Text { get; set; }

    public DateTimeOffset At { get; set; }
}

/// <summary>Tells one user of a comment. The row goes when they have seen it.</summary>
public sealed class UnreadComment
{
    public int UserId { get; set; }

    public long CommentId { get; set; }

    public Comment Comment { get; set; } = null!;
}
