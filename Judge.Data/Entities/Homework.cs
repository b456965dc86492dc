namespace Judge.Data.Entities;

/// <summary>An assignment as one class has it.</summary>
public sealed class Homework
{
    public int Id { get; set; }

    public int AssignmentId { get; set; }

    public Assignment Assignment { get; set; } = null!;

    public int ClassId { get; set; }

    public SchoolClass Class { get; set; } = null!;

    /// <summary>Before this moment its pupils know nothing of it.</summary>
    public DateTimeOffset OpensAt { get; set; }

    /// <summary>The deadline of every pupil who has no extension.</summary>
    public DateTimeOffset DueAt { get; set; }

    public List<Extension> Extensions { get; set; } = [];
}

/// <summary>One pupil's own deadline. It counts only while it is later than their class's.</summary>
public sealed class Extension
{
    public int HomeworkId { get; set; }

    public int UserId { get; set; }

    public DateTimeOffset DueAt { get; set; }
}

/// <summary>
/// A teacher's mark in place of the calculated one, for one pupil on one problem. The latest row counts, and the
/// earlier ones stay as its history.
/// </summary>
public sealed class MarkOverride
{
    public int Id { get; set; }

    public int HomeworkId { get; set; }

    public int UserId { get; set; }

    public int ProblemId { get; set; }

    /// <summary>Null goes back to the calculated mark.</summary>
    public double? Points { get; set; }

    public required string Reason { get; set; }

    public int AuthorId { get; set; }

    public User Author { get; set; } = null!;

    public DateTimeOffset At { get; set; }
}
