namespace Judge.Data.Entities;

/// <summary>
/// Lets a teacher manage one problem, contest or class: as its owner, or as a co-author, a member of its jury or a
/// co-teacher. Exactly one of the three ids is set.
/// </summary>
public sealed class StaffMember
{
    public int Id { get; set; }

    public int UserId { get; set; }

    public User User { get; set; } = null!;

    public int? ProblemId { get; set; }

    public int? ContestId { get; set; }

    public int? ClassId { get; set; }

    /// <summary>The owner invites and removes the others.</summary>
    public bool IsOwner { get; set; }
}
