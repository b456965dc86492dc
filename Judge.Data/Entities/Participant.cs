using Judge.Core.Standings;

namespace Judge.Data.Entities;

/// <summary>A row of the standings: one user, or a team.</summary>
public sealed class Participant
{
    public int Id { get; set; }

    public int ContestId { get; set; }

    public Contest Contest { get; set; } = null!;

    public required string Name { get; set; }

    public bool IsTeam { get; set; }

    /// <summary>A virtual participant competes after the end, on a clock of their own.</summary>
    public bool IsVirtual { get; set; }

    public ParticipantStatus Status { get; set; }

    public DateTimeOffset Start { get; set; }

    /// <summary>With any extra time.</summary>
    public DateTimeOffset End { get; set; }

    /// <summary>
    /// Whether they have yet to start their window in an exam. Until they do, their times are those of the contest.
    /// </summary>
    public bool IsWaiting { get; set; }

    /// <summary>The end of a window that has been started, without extra time. Otherwise null.</summary>
    public DateTimeOffset? WindowEnd { get; set; }

    public List<Member> Members { get; set; } = [];

    public bool IsCompeting(DateTimeOffset now) => !IsWaiting && Start <= now && now < End;
}

public sealed class Member
{
    public int ParticipantId { get; set; }

    public int UserId { get; set; }

    public User User { get; set; } = null!;
}
