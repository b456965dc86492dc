using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Marks a pair as seen or cleared, for everyone who may read both submissions.</summary>
public sealed class SimilarityMarking(JudgeDb db, Visibility visibility, ChangeFeed changes, TimeProvider clock)
{
    /// <param name="state">Null removes every mark that covers the pair.</param>
    /// <param name="upTo">The <see cref="PairView.UpTo"/> of the page that the teacher read.</param>
    /// <returns>False if they are no pair of the scope.</returns>
    public async Task<bool> SetAsync(SimilarityScope scope, long firstId, long secondId, PairState? state, long upTo)
    {
        var isSet = await db.InTransactionAsync(async () =>
        {
            var marked = await MarkedPairs.ReadAsync(db, visibility, scope, [firstId, secondId]);
            if (marked.Find(firstId, secondId) is not { } pair)
            {
                return false;
            }

            if (state is null)
            {
                var ids = marked.MarksOn(pair);
                await db.SimilarityMarks.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync();
                return true;
            }

            await db
                .SimilarityMarks.Where(row => row.FirstId == firstId && row.SecondId == secondId)
                .ExecuteDeleteAsync();
            db.SimilarityMarks.Add(
                new SimilarityMark
                {
                    FirstId = firstId,
                    SecondId = secondId,
                    UpTo = Math.Clamp(upTo, secondId, await db.Submissions.MaxAsync(row => row.Id)),
                    State = state.Value,
                    AuthorId = visibility.Viewer.UserId!.Value,
                    At = clock.GetUtcNow(),
                }
            );
            await db.SaveChangesAsync();
            return true;
        });
        changes.Announce(Topic.Drafts);
        return isSet;
    }
}
