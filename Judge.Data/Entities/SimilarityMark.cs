namespace Judge.Data.Entities;

/// <summary>Stored by number.</summary>
public enum PairState
{
    Seen = 1,
    Cleared = 2,
}

/// <summary>A teacher's mark on two alike submissions. It belongs to no report, so it outlasts them.</summary>
public sealed class SimilarityMark
{
    public int Id { get; set; }

    /// <summary>The lower of the two submissions' ids.</summary>
    public long FirstId { get; set; }

    public Submission First { get; set; } = null!;

    public long SecondId { get; set; }

    public Submission Second { get; set; } = null!;

    /// <summary>
    /// The last submission that had been compared when the teacher looked. The mark also covers the two authors' other
    /// attempts up to this one, and none after it.
    /// </summary>
    public long UpTo { get; set; }

    public PairState State { get; set; }

    public int AuthorId { get; set; }

    public User Author { get; set; } = null!;

    public DateTimeOffset At { get; set; }
}
