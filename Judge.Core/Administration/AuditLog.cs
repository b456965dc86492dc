using Judge.Core.Accounts;
using Judge.Core.Data;

namespace Judge.Core.Administration;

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

/// <summary>Who did what, as an admin. Entries are only ever added.</summary>
public sealed class AuditLog(JudgeDb db, TimeProvider clock)
{
    public async Task RecordAsync(int? actorId, string place, string text)
    {
        db.AuditEntries.Add(
            new AuditEntry
            {
                At = clock.GetUtcNow(),
                ActorId = actorId,
                Place = place,
                Text = text,
            }
        );
        await db.SaveChangesAsync();
    }
}
