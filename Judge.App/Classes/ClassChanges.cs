using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

internal static class ClassChanges
{
    /// <summary>
    /// Reads a class under the write lock, changes it or what it holds in one transaction, and notifies its live pages.
    /// </summary>
    /// <param name="evenIfArchived">Without it, an archived class refuses the change.</param>
    public static async Task<T> ChangeClassAsync<T>(
        this JudgeDb db,
        ChangeFeed changes,
        int classId,
        Func<SchoolClass, Task<T>> change,
        bool evenIfArchived = false
    )
    {
        SchoolClass? found = null;
        try
        {
            var result = await db.InTransactionAsync(async () =>
            {
                found = await db.Classes.SingleOrDefaultAsync(row => row.Id == classId)
                    ?? throw new BadInputException("This class has been deleted.");
                if (found.IsArchived && !evenIfArchived)
                {
                    throw new BadInputException($"{found.Title} is archived. Restore it before you change it.");
                }

                var result = await change(found);
                found.Version++;
                await db.SaveChangesAsync();
                return result;
            });
            changes.Announce(found!.Topic);
            return result;
        }
        finally
        {
            // If the row stayed tracked, the next change would read it instead of the database.
            if (found is not null)
            {
                db.Entry(found).State = EntityState.Detached;
            }
        }
    }

    /// <inheritdoc cref="ChangeClassAsync{T}"/>
    public static Task ChangeClassAsync(
        this JudgeDb db,
        ChangeFeed changes,
        int classId,
        Func<SchoolClass, Task> change,
        bool evenIfArchived = false
    ) =>
        db.ChangeClassAsync(
            changes,
            classId,
            async found =>
            {
                await change(found);
                return true;
            },
            evenIfArchived
        );
}
