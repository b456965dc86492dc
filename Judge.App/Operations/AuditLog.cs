using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Operations;

/// <summary>
/// The record of what admins, teachers and commands changed. No entry is removed, and only erasing a user edits one.
/// </summary>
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

    /// <summary>The newest first, each with its actor.</summary>
    public async Task<Paged<AuditEntry>> ReadAsync(Paging paging) =>
        paging.Of(
            await db
                .AuditEntries.AsNoTracking()
                .Include(entry => entry.Actor)
                .OrderByDescending(entry => entry.Id)
                .Skip(paging.Skipped)
                .Take(paging.PageSize)
                .ToListAsync(),
            await db.AuditEntries.CountAsync()
        );
}
