using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Operations;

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
