using Judge.Data.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Judge.App.Permissions;

/// <summary>
/// Keeps a change from publishing something by accident. It compares what <see cref="Visibility"/> shows before and
/// after the change, so it needs no list of the changes that can publish.
/// </summary>
internal static class PublicationGuard
{
    /// <summary>Makes a change in one transaction, and undoes it if it publishes something without consent.</summary>
    /// <param name="contestId">The contest that changes, if any. No other contest's results can be affected.</param>
    /// <param name="consent">Null agrees to nothing.</param>
    /// <exception cref="UnconfirmedPublicationException">Nothing was changed.</exception>
    public static Task<T> GuardPublicationAsync<T>(
        this JudgeDb db,
        int? contestId,
        Consent? consent,
        Func<Task<T>> change
    ) =>
        db.InTransactionAsync(async () =>
        {
            // Both views are of one moment, so that what the clock publishes meanwhile is not blamed on the change.
            var now = db.GetService<TimeProvider>().GetUtcNow();
            var before = await PublicView.ReadAsync(db, contestId, now);
            var result = await change();
            await db.SaveChangesAsync();
            var after = await PublicView.ReadAsync(db, contestId, now);
            (await after.NewSinceAsync(before, db)).Require(consent);
            return result;
        });
}
