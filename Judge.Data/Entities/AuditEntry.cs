namespace Judge.Data.Entities;

public sealed class AuditEntry
{
    public long Id { get; set; }

    public DateTimeOffset At { get; set; }

    /// <summary>Null for the command line.</summary>
    public int? ActorId { get; set; }

    public User? Actor { get; set; }

    /// <summary>The page or the command.</summary>
    public required string Place { get; set; }

    public required string Text { get; set; }
}
