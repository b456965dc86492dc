using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>A class of pupils. Its teachers are rows of <see cref="StaffMember"/>.</summary>
public sealed class SchoolClass
{
    public int Id { get; set; }

    public required string Slug { get; set; }

    public required string Title { get; set; }

    /// <summary>What a pupil types to join. Null while nobody can join that way.</summary>
    public string? JoinCode { get; set; }

    /// <summary>An archived class can be read, but not changed.</summary>
    public bool IsArchived => ArchivedAt is not null;

    /// <summary>What is submitted from then on changes none of its marks.</summary>
    public DateTimeOffset? ArchivedAt { get; set; }

    /// <summary>
    /// Rises with every change to the class, its pupils, their names, its homework or its marks, so that no process
    /// shows a table from before it.
    /// </summary>
    public int Version { get; set; }

    public DateTimeOffset CreatedAt { get; set; }

    public Topic Topic => new(nameof(SchoolClass), Id);
}

/// <summary>One pupil in one class.</summary>
public sealed class Enrolment
{
    public int ClassId { get; set; }

    public SchoolClass Class { get; set; } = null!;

    public int UserId { get; set; }

    public User User { get; set; } = null!;

    public DateTimeOffset JoinedAt { get; set; }
}

/// <summary>
/// A class that was given to a contest. Its pupils take part, and so do those who join before the end.
/// </summary>
public sealed class ContestClass
{
    public int ContestId { get; set; }

    public Contest Contest { get; set; } = null!;

    public int ClassId { get; set; }

    public SchoolClass Class { get; set; } = null!;
}
