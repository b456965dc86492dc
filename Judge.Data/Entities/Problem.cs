namespace Judge.Data.Entities;

public sealed class Problem
{
    public int Id { get; set; }

    public required string Slug { get; set; }

    /// <summary>The current revision's title, kept here so that lists need not read revisions.</summary>
    public required string Title { get; set; }

    /// <summary>Whether learners see it outside contests.</summary>
    public bool IsPublic { get; set; }

    /// <summary>Whether a teacher who copies it also gets its hidden tests and its jury's programs.</summary>
    public bool IsCopiedWhole { get; set; }

    /// <summary>The revision that counts, or null while nothing is published.</summary>
    public int? RevisionId { get; set; }

    public Revision? Revision { get; set; }
}
